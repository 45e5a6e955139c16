# frozen_string_literal: true

module Namespaced
  module Gem
    # Conflicts and unasked moves. Each is an error unless its origins hold the same bytes, in which case
    # the name is held to the releases that all of them have.
    class Objections
      def initialize(router, set)
        @router = router
        @set = set
        @overcome = []
      end

      # False if the resolver must run again. Raises one error for all that stand.
      def none?(claims) = overcome(@router.conflicts(claims) + moves(claims))

      # Runs a resolver. If it fails, an objection to the +likely+ requests may be the cause: that is then
      # raised instead, or overcome, which gives nil for "again".
      def explaining(likely)
        yield
      rescue StandardError
        refuse(@overcome)
        own_conflicts = @router.conflicts(likely.select(&:own?).map(&:claim))
        raise if overcome(own_conflicts + moves(likely.reject(&:error).map(&:claim)))
      end

      private

      def moves(claims) = @router.moves(claims) { |origin, name| still_has?(origin, name) }

      def still_has?(origin, name)
        !@set.offline? && @set.lists?(origin, name)
      rescue Error
        false
      end

      # True if there was nothing to overcome.
      def overcome(objections)
        refuse(objections.reject { |objection| join(objection) })
        @overcome.concat(objections)
        objections.empty?
      end

      def refuse(objections)
        lines = objections.map(&:message)
        unasked = @set.offline? && objections.any?(&:former_origin)
        lines.unshift("No server was asked, so first try an install with the network.") if unasked
        raise Conflict, lines.join("\n\n"), cause: nil if lines.any?
      end

      def join(objection)
        name = objection.name
        former = objection.former_origin
        objection.origins.all? { |origin| @router.join(name, origin, checksums { @set.checksums(origin, name) }) } &&
          (former.nil? || @router.join(name, former, checksums { @set.former_checksums(former, name) }))
      end

      def checksums
        yield.compact
      rescue Error
        []
      end
    end
  end
end
