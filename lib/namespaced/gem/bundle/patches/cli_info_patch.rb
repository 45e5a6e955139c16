# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A URI name as the argument of `bundle info`, which also looks for the gems that need it by that name.
    module CliInfoPatch
      extend Patch

      patches "Bundler::CLI::Info", files: %w[bundler/cli bundler/cli/info]
      overrides gem_name: 0

      def gem_name(...) = BundleError.translating { Argument.plain_name(super(...)) }

      apply
    end
  end
end
