# frozen_string_literal: true

module Namespaced
  module Gem
    # Applies each group of patches to Bundler when a run first needs it, so that `bundle exec` loads few.
    module BundlerPatches
      class << self
        # The plugin was loaded after Bundler: by a line in the Gemfile, by the application, or too late.
        def for_late_load
          Patches.apply(::Bundler::Dsl, Patches["bundle/dsl"])
          BundleSeams.patch_definitions
          Patches.apply(::Bundler.singleton_class, BundleSeams::CliMade)
          join_command if Seams.loaded?(::Bundler, :CLI)
          LateLoad.check if Seams.loaded?(::Bundler, :ProcessLock) # Only an install takes that lock.
        end

        # A bundle is about to be resolved or installed.
        def for_sources(run)
          require_relative "../all_autoloads"
          PatchList.apply("bundle/source_rubygems")
          PendingPackages.sweep(::Bundler.bundle_path.to_s) if run.installing?
          Preload.all if run.command == "pristine" # It first deletes every gem, which may include this one.
        end

        # A command such as `bundle update @acme/util` looks at its arguments before the Gemfile.
        def for_arguments(run)
          PatchList.apply("bundle/cli_common", "bundle/cli_binstubs", "bundle/spec_set")
          run.arguments.each { |name| BundleArgument.own_name(name) } if run.command == "remove" # Refuses a password.
          explain_failure
        end

        # A source is about to go online.
        def for_fetching
          PatchList.apply("bundle/fetcher", "bundle/fetcher_dependency", "bundle/fetcher_compact_index",
                          "rubygems/gem_parser", "bundle/endpoint_specification", "bundle/remote_specification")
        end

        # A project with namespaced gems may be installed.
        def for_project
          PatchList.apply("bundle/rubygems_integration", "bundle/runtime", "bundle/parallel_installer",
                          "bundle/stub_class")
          explain_failure
        end

        private

        # The command that is already running has not told us.
        def join_command
          cli = ObjectSpace.each_object(::Bundler::CLI).max_by { |it| it.current_command_chain.size } or return
          BundleRun.current = BundleRun.of(cli, cli.current_command_chain.last || :exec)
          for_arguments(BundleRun.current) if BundleRun.current.uri_argument?
        end

        def explain_failure
          PatchList.apply("bundle/friendly_errors")
          Diagnosis.explain_failure(*Diagnosis::UNDER_BUNDLER)
        end
      end
    end
  end
end
