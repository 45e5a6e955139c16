# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # URI names as arguments of update, lock --update, pristine, show and open.
    module CliCommonPatch
      extend Patch

      patches_singleton_of "Bundler::CLI::Common", files: %w[bundler/cli bundler/cli/common]
      overrides ensure_all_gems_in_lockfile!: 1, select_spec: 1

      def ensure_all_gems_in_lockfile!(names, ...) = super(BundleError.translating { Argument.make_plain(names) }, ...)

      def select_spec(name, ...) = super(BundleError.translating { Argument.plain_name(name) }, ...)

      apply
    end
  end
end
