# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives every dependency an origin while a tool's solver chooses versions.
    #
    # The solver treats one name from two origins as two packages, and leaves out a dependency that
    # cannot be looked up. Both become errors only if they are still there among the versions chosen.
    class Resolution
      # One gem's, or the user's, dependency. +error+ is set when its origin could not be determined.
      Edge = Struct.new(:need, :origin, :asker, :kind, :error) do
        def name = need.name
        def package = [origin, name]
      end

      MOST_ROUNDS = 1000

      attr_reader :shelf, :ledger

      # Claims that stand besides those of this resolution's own gems.
      attr_reader :claims

      # The dependencies of the picks that #solve returned.
      attr_reader :settled

      # The block gives the types of a pick's dependencies that count.
      def initialize(shelf, gemfile:, &types)
        @shelf = shelf
        @trust = shelf.session.trust
        @ledger = Native::Ledger.new(gemfile)
        @types = types || proc { [:runtime] }
        @claims = []
        @failures = {}
        @twins = SameBytes.new(shelf)
      end

      # Notes one of the user's own dependencies, which #edge_for then routes.
      def declare(need, asker)
        source = need.source && shelf.session.name(need.source)
        ledger.declare(need.name, source)
        claims << Edge.new(need, source || shelf.default_origin, asker, :declared)
      end

      def edge_for(need, asker)
        return Edge.new(need, :local, asker, :declared) if ledger.route(need.name, nil, nil, []) == :local

        origin = need.source ? shelf.session.name(need.source) : shelf.default_origin
        Edge.new(need, @twins.origin(need.name, origin), asker, :declared)
      end

      def edges(pick) = routes(pick).map { |need, route| edge(pick, need, route) }

      # Each need with its route. Namespaces that must be asked for a name are asked now, all at once.
      def routes(pick)
        pick.gem.needs.select { |need| @types.call(pick).include?(need.type) }.map do |need|
          route = ledger.route(need.name, need.source, pick.source, shelf.found(pick, need))
          shelf.request(route.first, need.name) if route.is_a?(Array)
          [need, route]
        end
      end

      # Whether a plain dependency of a gem from +home+ is looked for there first.
      def probes?(home, name) = ledger.route(name, nil, home, []).is_a?(Array)

      # The gems that the block finds for a package, or nil if it fails. #solve reports the failure if it matters.
      def lookup(origin, name)
        yield.select { |gem| @twins.shared?(gem) } unless @failures.key?([origin, name])
      rescue Error => e
        @failures[[origin, name]] = e
        nil
      end

      def failure(edge) = edge.error || @failures[edge.package]
      def raise_failure(edges) = edges.filter_map { |edge| failure(edge) }.first&.then { |error| raise error }
      def failure_count = @failures.size

      # Reads the packages of those picks whose index entry is not the whole story. True if there were any.
      def read(picks)
        unread = picks.select { |pick| pick.gem.unread?(@types.call(pick)) }.map(&:gem).uniq
        shelf.session.downloads.read(unread, offline: shelf.offline?) unless unread.empty?
        unread.any?
      end

      # Calls the block for the solver's picks, or nil for "again", until they stand. Returns them.
      def solve(&solver)
        MOST_ROUNDS.times do
          picks = @twins.blaming(&solver)
          return picks if picks && !read(picks) && settle(picks)
        end
        raise Error, "The origins of these gems do not settle. Pin the versions of those that name namespaces."
      end

      # The origin record for one of the picks that #solve returned.
      def record(pick, origins, **rest) = pick.record(found: origins, twins: @twins.of(pick.gem.name), **rest)

      private

      def edge(pick, need, route)
        origin = route.is_a?(Array) ? probe(route.first, need.name) : route
        origin = @trust.ask(origin, pick.to_s) if origin.is_a?(String)
        Edge.new(need, @twins.origin(need.name, origin || shelf.default_origin), pick, need.source ? :named : :plain)
      rescue Error => e
        Edge.new(need, pick.origin, pick, :plain, e)
      end

      def probe(home, name) = (home if shelf.has?(home, name))

      def settle(picks)
        @settled = picks.flat_map { |pick| edges(pick) }
        verify(picks, settled)
        ledger.conflicts(all_claims).each { |name, origins, message| @twins.join(name, origins, message) }.empty?
      end

      # Nearest to the user first, because the first origin is the one used for a gem that several hold.
      def all_claims
        (claims + settled.partition { |edge| edge.asker.origin == :local }.flatten).map do |edge|
          origin = @twins.origin(edge.name, edge.origin)
          [edge.name, (origin unless origin == :local), edge.asker.to_s, edge.kind]
        end
      end

      def verify(picks, edges)
        broken = picks.find { |pick| pick.gem.problem }
        raise Error, "Cannot use #{broken}, as #{broken.gem.source} lists it: #{broken.gem.problem}." if broken

        edges.each do |edge|
          @trust.check(edge.need.source, edge.asker.to_s) if edge.need.source && edge.origin != :local
          error = failure(edge)
          raise Error, "#{error.message}\n#{edge.asker} needs #{edge.need.label}." if error
        end
      end
    end
  end
end
