# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem list`, `search`, `info` and `dependency`, which take patterns. Each argument runs on its own,
    # and one that is only a namespace, such as `@acme/`, matches all of its gems.
    module QueryCommandPatch
      def execute
        arguments = options[:args]
        exact = options[:exact]
        scopes = arguments.map { |argument| scope_of(argument) if Gem.uri_like?(argument) }
        return super if arguments.size > 1 && !options[:installed].nil? # Refused there.

        arguments.zip(scopes) do |argument, scope|
          options.update(args: [scope ? pattern(scope.keys.first) : argument], exact: exact && !scope)
          NameScope.with(scope || {}) do
            # RubyGems lists an activated gem whether or not its stub is hidden.
            ::Gem::Specification.all = ::Gem::Specification.to_a.reject { |spec| NameScope.hides?(spec) }
            super()
          end
        end
      end

      private

      def pattern(name) = name ? "\\A(?-i:#{Regexp.escape(name)})\\z" : "."

      def scope_of(argument)
        namespace = Settings.current.parse_namespace(argument)
        need = Dependency.parse(argument) unless namespace
        { need&.name => @namespaced_invocation.session.name(namespace || need.source) }
      end
    end
  end
end
