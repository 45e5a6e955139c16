# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced enable` and `disable`.
    class EnableCommand
      include ::Gem::UserInteraction

      def enable = say(BootHook.new.enable(own_home))

      def disable
        hook = BootHook.new
        say hook.disable ? "Removed the boot hook #{hook.path}." : "There is no boot hook at #{hook.path}."
      end

      private

      def own_home
        home = [File.dirname(ROOT, 5), *::Gem.path].find { |dir| File.file?(File.join(dir, BootHook::PLUGIN)) }
        home or raise Error, "#{NAME} is not installed as a gem. Install its package with `gem install` first."
      end
    end
  end
end
