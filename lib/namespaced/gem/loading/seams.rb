# frozen_string_literal: true

require "rubygems/user_interaction"

module Namespaced
  module Gem
    # Patches RubyGems' and Bundler's classes when they are defined, without loading any of them.
    module Seams
      PATCHED = %w[Command CommandManager DependencyInstaller Installer Package Uninstaller].freeze

      # Each of PATCHED includes Gem::UserInteraction at the top of its body.
      module RubyGemsClassDefined
        def included(base)
          super
          name = base.name&.delete_prefix("Gem::")
          Seams.patch(name) if PATCHED.include?(name) && base.name != name
        end
      end

      # Bundler::Dsl includes Bundler::RubyDsl, and every Gemfile goes through it, inline ones too.
      module DslDefined
        def included(base)
          super
          base.prepend(DslPatch) if base.name == "Bundler::Dsl"
        end
      end

      # A command such as `bundle update @acme/util` looks at its arguments before the Gemfile.
      module CliStarted
        def ui=(shell)
          super
          Bundle.patch
        end
      end

      class << self
        def watch
          PATCHED.each { |name| patch(name) if loaded?(::Gem, name) }
          ::Gem::UserInteraction.extend(RubyGemsClassDefined)
          Bundle.join if defined?(::Bundler) && loaded?(::Bundler, :Dsl)
          watch_bundler if defined?(::Bundler)
        end

        # The boot hook calls this as Bundler starts to load.
        def watch_bundler
          ::Bundler.const_set(:RubyDsl, Module.new) unless ::Bundler.const_defined?(:RubyDsl, false)
          ::Bundler::RubyDsl.extend(DslDefined)
          ::Bundler.singleton_class.prepend(CliStarted) if ARGV.any? { |argument| Gem.uri_like?(argument) }
        end

        def patch(name) = ::Gem.const_get(name, false).prepend(Gem.const_get("#{name}Patch", false))
        def loaded?(namespace, name) = namespace.const_defined?(name, false) && !namespace.autoload?(name)
      end
    end
  end
end
