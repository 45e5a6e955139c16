# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Commands that take gem names as they are: a URI name becomes its plain name, within a NameScope.
    module NamesCommandPatch
      extend Patch

      patches "Gem::Command", files: %w[rubygems/command]
      overrides execute: 0

      def execute(...)
        options[:args] = NameScope.plain_arguments(@namespaced_invocation, options[:args])
        NameScope.with(@namespaced_invocation.origins.dup) { super(...) }
      end
    end
  end
end
