# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # One resolution. In each round Bundler resolves with every name at the origin that the map gives it. The map then
    # follows what the chosen releases name, and if that changes anything, there is another round.
    class Rounds
      # How often one result may come back that does not agree with the map.
      MOST_REPEATS = 10

      def initialize(forecast:, round_definition:, roots:, view:, map:, candidates:, source_list:, path_specs:)
        @forecast = forecast
        @round_definition = round_definition
        @roots = roots
        @view = view
        @map = map
        @candidates = candidates
        @source_list = source_list
        @path_specs = path_specs
        @unsettled = Hash.new(0)
      end

      # Gives the definition of the last round. Bundler announces only the first, and none if it is +quiet+.
      def run(quiet:)
        @quiet = quiet
        @forecast.make
        resolution.solve { round }
        @source_list.drop_unused(@definition.resolve)
        @definition.add_checksums if @round_definition.wants_checksums?
        @definition
      end

      private

      def resolution = @view.resolution
      def requests_of(chosen) = chosen.flat_map { |candidate| resolution.requests(candidate) }

      # The chosen candidates, or nil for "again".
      def round
        look_up_roots
        result = attempt or return
        @path_specs.declare(@map.router)
        specs = result.reject { |spec| spec.name == "bundler" }
        chosen = specs.map { |spec| @candidates.candidate(spec) }
        barred = follow(chosen)
        return chosen if !barred && specs.all? { |spec| @view.agrees?(spec) }

        note_unsettled(specs)
      end

      def look_up_roots
        roots = @roots.requests(resolution)
        @view.look_up(roots)
        resolution.raise_failure(roots)
      end

      # True if that has barred a dependency.
      def follow(chosen)
        resolution.read(chosen)
        @candidates.confirm(requests_of(chosen).select { |request| @map.left_home?(request) })
        requests = requests_of(chosen)
        @view.follow(requests)
        @view.bar_unmet(requests)
      end

      def attempt
        @view.start_round
        @source_list.use(@view.origins)
        @path_specs.all.each { |spec| @view.show(spec) }
        @definition = Quiet.call { @round_definition.build }
        let_bundler_resolve
      ensure
        @quiet = true
      end

      # nil if Bundler has failed before the map knew of a git gem that it read on the way.
      def let_bundler_resolve
        read_before = @path_specs.sources.size
        Quiet.call(only: @quiet) { @source_list.offline? ? @definition.resolve : @definition.resolve_remotely! }
        @definition.resolve
      rescue Bundler::BundlerError
        raise if @path_specs.sources.drop(read_before).all? { |source| @path_specs.shaping(source).empty? }

        @path_specs.declare(@map.router)
        nil
      end

      def note_unsettled(specs)
        state = specs.map { |spec| [spec.full_name, spec.source.identifier, SpecDependencies.names(spec)] }
        @unsettled[state] += 1
        return if @unsettled[state] <= MOST_REPEATS

        names = specs.reject { |spec| @view.agrees?(spec) }.map(&:full_name).join(", ")
        raise Error, "Bundler keeps choosing #{names} in a way that #{NAME} cannot accept. Run `gem namespaced doctor`."
      end
    end
  end
end
