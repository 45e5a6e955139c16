# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem exec`, whose arguments after the first belong to the program that it runs.
    module ExecCommandPatch
      def execute
        name = options[:gem_name]
        return super unless Gem.uri_like?(name)

        need = Dependency.parse(name)
        options[:executable] = need.name if options[:executable] == name
        options[:gem_name] = need.name
        @namespaced_invocation.origins[need.name] = @namespaced_invocation.session.name(need.source)
        NameScope.with(@namespaced_invocation.origins.dup) { super }
      end
    end
  end
end
