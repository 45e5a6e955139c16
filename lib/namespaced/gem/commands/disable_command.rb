# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced disable`.
    class DisableCommand < Subcommand
      def initialize
        super("disable", "Remove the boot hook")
      end

      def run
        hook = BootHook.new
        say hook.disable ? "Removed the boot hook #{hook.path}." : "There is no boot hook at #{hook.path}."
      end
    end
  end
end
