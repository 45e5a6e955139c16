# frozen_string_literal: true

module Namespaced
  module Gem
    # Notices when Bundler comes to run a command, or to read a Gemfile.
    module BundleSeams
      # Bundler::Dsl includes Bundler::RubyDsl, and every Gemfile goes through it, inline ones too.
      module DslDefined
        def included(base)
          super
          Patches.apply(base, Patches["bundle/dsl"]).extend(DslMade) if base.name == "Bundler::Dsl"
        end
      end

      # The process of `bundle exec` loads Bundler::Dsl, but neither uses it nor loads Bundler::Definition.
      module DslMade
        def new(...)
          BundleSeams.patch_definitions
          super
        end
      end

      # Bundler::CLI sets this before it invokes a command.
      module CliMade
        def ui=(shell)
          super
          BundleSeams.patch_cli
        end
      end

      class << self
        def watch
          return BundlerPatches.for_late_load if Seams.loaded?(::Bundler, :Dsl)

          ::Bundler.const_set(:RubyDsl, Module.new) unless ::Bundler.const_defined?(:RubyDsl, false)
          ::Bundler::RubyDsl.extend(DslDefined)
          Patches.apply(::Bundler.singleton_class, CliMade)
        end

        def patch_definitions
          Patches.apply(::Bundler::Definition.singleton_class, Patches["bundle/definition_class"])
          Patches.apply(::Bundler::Dsl, Patches["bundle/dsl_override"]) if ::Bundler::Dsl.method_defined?(:override)
        end

        def patch_cli = (Patches.apply(::Bundler::CLI, Patches["bundle/cli"]) if Seams.loaded?(::Bundler, :CLI))
      end
    end
  end
end
