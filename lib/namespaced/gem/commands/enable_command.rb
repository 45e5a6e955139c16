# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced enable` and `disable`, and the same when the user installs this gem.
    class EnableCommand
      include ::Gem::UserInteraction

      class << self
        def after_install(installer)
          new.enable(installer.gem_home) if named_by_user?(installer) && BootHook.wanted?
        rescue Error => e
          installer.say e.message
        end

        private

        def named_by_user?(installer)
          return false if installer.options[:install_dir] || installer.options[:build_root]
          return false unless defined?(::Gem::Commands::InstallCommand)

          ::Gem::CommandManager.instance[:install].options[:args].to_a.any? do |argument|
            argument.match?(/\A#{NAME}(:|\z)/o) || [argument, *Dir[argument]].any? do |path|
              File.identical?(path, installer.gem)
            end
          end
        end
      end

      def enable(home = own_home)
        BootHook.new.tap { |hook| hook.enable(home) }.then do |hook|
          say "#{NAME} is enabled for Bundler by #{hook.path}; undo that with `gem namespaced disable`."
        end
      end

      def disable
        hook = BootHook.new
        say hook.disable ? "Removed the boot hook #{hook.path}." : "There is no boot hook at #{hook.path}."
      end

      private

      def own_home
        home = [File.dirname(ROOT, 5), *::Gem.path].find { |dir| File.file?(File.join(dir, BootHook::PLUGIN)) }
        home or raise Error, "#{NAME} is not installed as a gem. InstallCommandPatch its package with `gem install` first."
      end
    end
  end
end
