# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Tells the NameScope whether `gem specification` wants every version's gemspec, each of which costs a download.
    module SpecificationCommandPatch
      extend Patch

      patches "Gem::Commands::SpecificationCommand", files: %w[rubygems/commands/specification_command]
      overrides execute: 0

      def execute(...)
        NameScope.every_version = options[:all]
        super
      ensure
        NameScope.every_version = false
      end
    end
  end
end
