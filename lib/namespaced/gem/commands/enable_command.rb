# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced enable`.
    class EnableCommand < Subcommand
      def initialize
        super("enable", "Write the boot hook that loads the plugin under Bundler")
      end

      # RubyGems 3.3 does not load a plugin that it has just installed, so the copy may have no mark yet.
      def run
        PluginInstall.mark_owned("#{own_home}/specifications/#{File.basename(File.dirname(ROOT, 3))}.gemspec")
        say BootHook.new.enable(own_home)
      end

      private

      def own_home
        home = [File.dirname(ROOT, 5), *::Gem.path].find { |dir| File.file?(File.join(dir, BootHook::PLUGIN)) }
        home or raise Error, "#{NAME} is not installed as a gem. Install its package with `gem install` first."
      end
    end
  end
end
