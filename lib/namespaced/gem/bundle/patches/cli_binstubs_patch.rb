# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # URI names as arguments of `bundle binstubs`.
    module CliBinstubsPatch
      extend Patch

      patches "Bundler::CLI::Binstubs", files: %w[bundler/cli bundler/cli/binstubs]
      overrides gems: 0

      def gems(...) = super.map { |name| BundleError.translating { Argument.plain_name(name) } }

      apply
    end
  end
end
