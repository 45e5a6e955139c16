# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem list`, `search`, `info` and `dependency`, which take patterns. Each runs in a NameScope of its own.
    module QueryCommandPatch
      extend Patch

      patches "Gem::Command", files: %w[rubygems/command]
      overrides execute: 0

      def execute(...)
        arguments, exact = options.values_at(:args, :exact)
        scopes = arguments.map { |argument| NameScope.of_pattern(@namespaced_invocation, argument) }
        return super if arguments.size > 1 && !options[:installed].nil? # Refused there.

        arguments.zip(scopes) do |argument, scope|
          options.update(args: [NameScope.pattern(scope) || argument], exact: exact && scope.empty?)
          NameScope.with(scope) do
            NameScope.hide_activated
            super(...)
          end
        end
      end
    end
  end
end
