# frozen_string_literal: true

require "rubygems/user_interaction"

module Namespaced::Gem
  # Notices when RubyGems and Bundler define the classes to patch, without loading any of them.
  module Hooks
    # The patch for each class of RubyGems that includes Gem::UserInteraction at the top of its body.
    PATCHES = {
      "Gem::Command" => "rubygems/patches/command_patch",
      "Gem::CommandManager" => "rubygems/patches/command_manager_patch",
      "Gem::DependencyInstaller" => "rubygems/patches/dependency_installer_patch",
      "Gem::Installer" => "rubygems/patches/installer_patch",
      "Gem::Package" => "rubygems/patches/package_patch",
      "Gem::Uninstaller" => "rubygems/patches/uninstaller_patch"
    }.freeze

    # Extends Gem::UserInteraction.
    module ClassDefined
      def included(base)
        super
        Hooks.patch(base.name)
      end
    end

    class << self
      def watch
        require_relative "rubygems/patches/dependency_patch"
        PATCHES.each_key { |name| patch(name) if Patch.class_loaded?(Gem, name.delete_prefix("Gem::")) }
        Gem::UserInteraction.extend(ClassDefined)
        watch_bundler if defined?(Bundler)
      end

      # The boot hook calls this as Bundler starts to load.
      def watch_bundler = Bundle::Hooks.watch

      # The boot hook calls this if a gem home has namesakes.
      def watch_namesakes
        require_relative "rubygems/patches/dependency_among_namesakes_patch"
        require_relative "rubygems/patches/gem_among_namesakes_patch"
        require_relative "rubygems/patches/specification_among_namesakes_patch"
      end

      def patch(class_name)
        require "#{ROOT}/#{PATCHES[class_name]}" if PATCHES.key?(class_name)
      end
    end
  end

  # The name by which installed boot hooks call it.
  Seams = Hooks
end
