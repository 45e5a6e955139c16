# frozen_string_literal: true

module Namespaced
  module Gem
    # Applies each group of patches to Bundler when a run first needs it, so that `bundle exec` loads few.
    module BundlerSeams
      # Bundler::Dsl includes Bundler::RubyDsl, and every Gemfile goes through it, inline ones too.
      module DslDefined
        def included(base)
          super
          base.prepend(Patches["bundler/dsl"]) if base.name == "Bundler::Dsl"
        end
      end

      # A command such as `bundle update @acme/util` looks at its arguments before the Gemfile.
      module CliStarted
        def ui=(shell)
          super
          BundlerSeams.patch_cli
        end
      end

      # Nearly all that is made here stays alive. The collections that this saves pay for loading the plugin.
      module DefinitionWanted
        ruby2_keywords def definition(*) = PausedGc.call { super }
      end

      class << self
        def watch
          return join if Seams.loaded?(::Bundler, :Dsl)

          ::Bundler.const_set(:RubyDsl, Module.new) unless ::Bundler.const_defined?(:RubyDsl, false)
          ::Bundler::RubyDsl.extend(DslDefined)
          ::Bundler.singleton_class.prepend(DefinitionWanted)
          ::Bundler.singleton_class.prepend(CliStarted) if uri_argument?
        end

        # A bundle is about to be resolved or installed.
        def patch_sources
          Patches.apply("bundler/source_rubygems")
          Patches.apply("bundler/injector") if command?(:Remove)
          Patches.apply("bundler/runtime") if defined?(::NamespacedGemBootstrap)
          patch_cli
          Preload.all if command?(:Pristine) # It first deletes every gem of the bundle, which may hold this one.
        end

        def patch_cli
          return unless Seams.loaded?(::Bundler, :CLI) && uri_argument?

          Patches.apply("bundler/cli_common", "bundler/cli_binstubs", "bundler/cli_outdated", "bundler/injector")
          explain_failure
        end

        # A source is about to go online.
        def patch_fetching
          Patches.apply("bundler/fetcher", "bundler/fetcher_dependency", "bundler/fetcher_compact_index",
                        "bundler/old/compact_index_client", "rubygems/gem_parser", "bundler/endpoint_specification",
                        "bundler/remote_specification")
        end

        # For a project with namespaced gems.
        def patch_installing
          return unless installing?

          Patches.apply("bundler/runtime", "bundler/parallel_installer")
          explain_failure
        end

        # False for `bundle exec` and `require "bundler/setup"`, which load no installer.
        def installing?
          return true if Object.private_method_defined?(:gemfile) || Seams.loaded?(::Bundler, :Installer)

          Seams.loaded?(::Bundler, :CLI) && (!command?(:Exec) || command?(:Install))
        end

        # Bundler loads a command's class only to run it.
        def command?(name) = Seams.loaded?(::Bundler, :CLI) && Seams.loaded?(::Bundler::CLI, name)

        private

        # The plugin was loaded after Bundler: by a line in the Gemfile, by the application, or too late.
        def join
          ::Bundler::Dsl.prepend(Patches["bundler/dsl"])
          patch_cli
          LateLoad.check if caller_locations.any? { |frame| frame.path.end_with?("bundler/installer.rb") }
        end

        def explain_failure
          Patches.apply("bundler/friendly_errors")
          Patches.explain_failure("bundler/")
        end

        def uri_argument? = ARGV.any? { |argument| Gem.uri_like?(argument) }
      end
    end
  end
end
