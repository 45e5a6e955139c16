# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # What is special about installing this gem itself.
    module PluginInstall
      class << self
        # The installer deletes the files of the running copy if that is the one being installed.
        def before(installer)
          Preload.all if ROOT.start_with?("#{installer.gem_dir}/")
        end

        # The plugin is loaded, so it says what applies instead of the gemspec's general message.
        def quieten(installer) = installer.spec.tap { |spec| spec.post_install_message = nil }

        # Bundler would point the gem home's plugin stub, and so the boot hook, at whichever release it installs.
        def superseded?(installer)
          others = InstalledGem.named(NAME, installer.gem_home).map(&:version) - [installer.spec.version]
          installer.instance_of?(Gem::Installer) ? others.any? { |it| it > installer.spec.version } : others.any?
        end

        # Writes the boot hook if the user named this gem on the command line.
        def after(installer)
          return unless named_by_user?(installer) && Settings.current.boot_hook?

          installer.say BootHook.new.enable(installer.gem_home)
        rescue Error => e
          installer.say e.message
        end

        private

        def named_by_user?(installer)
          return false if installer.options[:install_dir] || installer.options[:build_root]
          return false unless defined?(Gem::Commands::InstallCommand)

          Gem::CommandManager.instance[:install].options[:args].to_a.any? do |argument|
            files = [argument, *Dir[argument]]
            argument.match?(/\A#{NAME}(:|\z)/o) || files.any? { |file| File.identical?(file, installer.gem) }
          end
        end
      end
    end
  end
end
