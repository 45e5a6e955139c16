# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem exec`, whose arguments after the first belong to the program that it runs.
    module ExecCommandPatch
      def execute(...)
        name = options[:gem_name]
        return super unless Gem.uri_like?(name)

        options[:gem_name] = @namespaced_invocation.bind(name).name
        options[:executable] = options[:gem_name] if options[:executable] == name
        NameScope.with(@namespaced_invocation.origins.dup) { super(...) }
      end
    end
  end
end
