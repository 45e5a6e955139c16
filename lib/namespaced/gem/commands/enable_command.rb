# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced enable`.
    class EnableCommand < Subcommand
      def initialize
        super("enable", "Write the boot hook that loads the plugin under Bundler")
      end

      def run = say BootHook.new.enable(own_home)

      private

      def own_home
        home = [File.dirname(ROOT, 5), *Gem.path].find { |dir| File.file?(File.join(dir, BootHook::PLUGIN)) }
        home or raise Error, "#{NAME} is not installed as a gem. Install its package with `gem install` first."
      end
    end
  end
end
