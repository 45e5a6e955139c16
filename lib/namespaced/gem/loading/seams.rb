# frozen_string_literal: true

require "rubygems/user_interaction"

module Namespaced
  module Gem
    # Notices when RubyGems and Bundler define the classes to patch, without loading any of them.
    module Seams
      # Each includes Gem::UserInteraction at the top of its body.
      RUBYGEMS = { "Command" => "command", "CommandManager" => "command_manager", "Installer" => "installer",
                   "DependencyInstaller" => "dependency_installer", "Package" => "package",
                   "Uninstaller" => "uninstaller" }.freeze

      # Extends Gem::UserInteraction.
      module RubyGemsClassDefined
        def included(base)
          super
          Seams.patch(base.name.delete_prefix("Gem::")) if base.name&.start_with?("Gem::")
        end
      end

      class << self
        def watch
          Patches.apply(::Gem::Dependency, Patches["rubygems/dependency"])
          RUBYGEMS.each_key { |name| patch(name) if loaded?(::Gem, name) }
          ::Gem::UserInteraction.extend(RubyGemsClassDefined)
          watch_bundler if defined?(::Bundler)
        end

        # The boot hook calls this as Bundler starts to load.
        def watch_bundler = BundleSeams.watch

        # The boot hook calls this if a gem home has namesakes.
        def watch_namesakes
          Patches.apply(::Gem.singleton_class, Patches["rubygems/gem_among_namesakes"])
          Patches.apply(::Gem::Dependency, Patches["rubygems/dependency_among_namesakes"])
          Patches.apply(::Gem::Specification, Patches["rubygems/specification_among_namesakes"])
        end

        def patch(name)
          return unless RUBYGEMS.key?(name)

          require_relative "all_autoloads" unless name.start_with?("Command") # An Invocation brings them.
          Patches.apply(::Gem.const_get(name, false), Patches["rubygems/#{RUBYGEMS[name]}"])
        end

        def loaded?(namespace, name) = namespace.const_defined?(name, false) && !namespace.autoload?(name)
      end
    end
  end
end
