# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem exec`, whose arguments after the first belong to the program that it runs.
      module Exec
        def execute
          name = options[:gem_name]
          return super unless Gem.uri_like?(name)

          need = Need.parse(name)
          options[:executable] = need.name if options[:executable] == name
          options[:gem_name] = need.name
          @namespaced_invocation.origins[need.name] = @namespaced_invocation.session.name(need.source)
          Scope.with(@namespaced_invocation.origins.dup) { super }
        end
      end
    end
  end
end
