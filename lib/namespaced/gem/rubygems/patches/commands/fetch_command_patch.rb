# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Lets FetchedPackages check what `gem fetch` downloads.
    module FetchCommandPatch
      extend Patch

      patches "Gem::Commands::FetchCommand", files: %w[rubygems/commands/fetch_command]
      overrides execute: 0

      def execute(...) = FetchedPackages.new(@namespaced_invocation).collect { super(...) }
    end
  end
end
