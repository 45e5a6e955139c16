# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem sources`, which rewrites .gemrc. RubyGems 3.6 and 4.0 empty the file and then crash if a
    # section has symbol keys, and :server: is a natural thing to write under :namespaced:.
    module SourcesCommandPatch
      extend Patch

      patches "Gem::Commands::SourcesCommand", files: %w[rubygems/commands/sources_command]
      overrides execute: 0

      def execute(...)
        [:namespaced, "namespaced"].each { |key| namespaced_string_keys(Gem.configuration[key]) }
        super
      end

      def namespaced_string_keys(section)
        section.transform_keys!(&:to_s).each_value { |value| namespaced_string_keys(value) } if section.is_a?(Hash)
      end
    end
  end
end
