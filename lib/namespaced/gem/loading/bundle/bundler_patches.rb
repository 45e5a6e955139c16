# frozen_string_literal: true

module Namespaced
  module Gem
    # Applies each group of patches to Bundler when a run first needs it, so that `bundle exec` loads few.
    module BundlerPatches
      # A command such as `bundle update @acme/util` looks at its arguments before the Gemfile.
      module CliStarted
        def ui=(shell)
          super
          BundlerPatches.for_cli
        end
      end

      class << self
        # The plugin was loaded after Bundler: by a line in the Gemfile, by the application, or too late.
        def for_late_load
          Patches.apply(::Bundler::Dsl, Patches["bundle/dsl"])
          BundleSeams.patch_definitions
          for_cli
          LateLoad.check if Seams.loaded?(::Bundler, :ProcessLock) # Only an install takes that lock.
        end

        # A bundle is about to be resolved or installed.
        def for_sources
          require_relative "../all_autoloads"
          PatchList.apply("bundle/source_rubygems")
          for_cli
          Preload.all if BundleSeams.command?(:Pristine) # It first deletes every gem, which may include this one.
        end

        def for_cli
          return unless Seams.loaded?(::Bundler, :CLI) && BundleSeams.uri_argument?

          PatchList.apply("bundle/cli_common", "bundle/cli_binstubs", "bundle/spec_set")
          ARGV.each { |name| BundleArgument.own_name(name) } if BundleSeams.command?(:Remove) # Refuses a password.
          explain_failure
        end

        # A source is about to go online.
        def for_fetching
          PatchList.apply("bundle/fetcher", "bundle/fetcher_dependency", "bundle/fetcher_compact_index",
                          "rubygems/gem_parser", "bundle/endpoint_specification", "bundle/remote_specification")
        end

        # For a project with namespaced gems.
        def for_project
          return unless BundleSeams.installing?

          PatchList.apply("bundle/rubygems_integration", "bundle/runtime", "bundle/parallel_installer")
          explain_failure
        end

        private

        def explain_failure
          PatchList.apply("bundle/friendly_errors")
          Diagnosis.explain_failure(*Diagnosis::UNDER_BUNDLER)
        end
      end
    end
  end
end
