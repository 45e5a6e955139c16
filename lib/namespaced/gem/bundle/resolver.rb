# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Decides when a managed project is resolved, and has Rounds do it.
    class Resolver
      # The block makes the Rounds that start from a lockfile's text.
      def initialize(definitions:, lockfile:, view:, &rounds_from)
        @definitions = definitions
        @lockfile = lockfile
        @view = view
        @rounds_from = rounds_from
      end

      # Gives the bundle's specs. The block is the command's own definition, which answers for a current lockfile.
      def resolve
        resolve_again if !@decided && @definitions.last_round.nil? && @definitions.will_resolve?
        @decided = true
        @definitions.last_round ? @definitions.last_round.resolve : yield
      end

      # +text+ is the lockfile to start from.
      def resolve_again(text = @lockfile.text, quiet: false)
        @definitions.resolve_in_rounds do
          @view.start_over
          @rounds_from.call(text).run(quiet:)
        end
        @definitions.last_round.resolve
      ensure
        @view.return_to_lockfile unless @definitions.last_round
      end
    end
  end
end
