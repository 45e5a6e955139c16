# frozen_string_literal: true

module Namespaced
  module Gem
    # Notices when Bundler comes to read a Gemfile, and what it is running for.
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

      class << self
        def watch
          return BundlerPatches.for_late_load if Seams.loaded?(::Bundler, :Dsl)

          ::Bundler.const_set(:RubyDsl, Module.new) unless ::Bundler.const_defined?(:RubyDsl, false)
          ::Bundler::RubyDsl.extend(DslDefined)
          Patches.apply(::Bundler.singleton_class, BundlerPatches::CliStarted) if uri_argument?
        end

        def patch_definitions
          Patches.apply(::Bundler::Definition.singleton_class, Patches["bundle/definition_class"])
        end

        # False for `bundle exec` and `require "bundler/setup"`, which load no installer, unless they run Bundler.
        def installing?
          return true if Object.private_method_defined?(:gemfile) || Seams.loaded?(::Bundler, :Installer)
          return Seams.loaded?(::Bundler, :CLI) unless command?(:Exec)

          command?(:Update) || $PROGRAM_NAME.end_with?("/bundle")
        end

        def may_fetch? = installing? && !ARGV.include?("--local")

        # Bundler loads a command's class only to run it, apart from Install.
        def command?(name) = Seams.loaded?(::Bundler, :CLI) && Seams.loaded?(::Bundler::CLI, name)

        def uri_argument? = ARGV.any? { |argument| Gem.uri_like?(argument) }
      end
    end
  end
end
