# frozen_string_literal: true

module Namespaced
  module Gem
    # Commands that take gem names as they are: a URI name becomes its plain name, within a Scope.
    module NamesPatch
      def execute
        options[:args] = options[:args].map { |argument| plain_argument(argument) }
        named_origins.empty? ? super : NameScope.with(named_origins) { super }
      end

      private

      def named_origins = @namespaced_invocation.origins.dup

      def plain_argument(argument)
        return argument if !Gem.uri_like?(argument) || File.file?(argument)

        name, version = Native.split_version(argument)
        need = Dependency.parse(name)
        source = @namespaced_invocation.session.name(need.source)
        earlier = @namespaced_invocation.origins[need.name] ||= source
        if earlier != source
          raise Conflict,
                "#{Native.label(need.name, earlier)} and #{need.label} share a name. Give them one at a time."
        end

        [need.name, version].compact.join(":")
      end
    end
  end
end
