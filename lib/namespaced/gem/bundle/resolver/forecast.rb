# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Makes the first map of a resolution from the releases that Bundler is likely to choose, so that most bundles need
    # one round.
    class Forecast
      def initialize(roots:, view:, map:, candidates:, source_list:, path_specs:, definitions:)
        @roots = roots
        @view = view
        @map = map
        @candidates = candidates
        @source_list = source_list
        @path_specs = path_specs
        @definitions = definitions
        @locked = definitions.locked
      end

      def make
        prepare_sources
        request_known_names
        @candidates.assign_blocks(@map.router)
        keep_supplies
        resolution.standing.concat(roots)
        @view.follow(resolution.foresee(roots) { |request| likely(request) })
      end

      private

      def resolution = @view.resolution
      def roots = @roots.requests(resolution)

      def prepare_sources
        @path_specs.read_paths
        @source_list.trust_own
        @source_list.follow_default
        @path_specs.declare(@map.router)
      end

      # They go out together with the first name that each source is asked for.
      def request_known_names
        @candidates.fetch_ahead(roots.map(&:package))
        @locked.names.select { |name| @locked.remote?(name) }.each do |name|
          origin = @source_list.locked_origin(name)
          @candidates.request(origin, name) if @source_list.in_use?(origin) && @map.may_keep?(name, origin)
        end
      end

      def keep_supplies
        @locked.names.each do |name|
          origin = @source_list.locked_origin(name)
          next unless @source_list.named?(origin)

          @map.router.keep_supplies(name) if resolution.lookup(origin, name) { @candidates.has?(origin, name) }
        end
      end

      # The candidate that the resolver will probably try for +request+.
      def likely(request)
        specs = resolution.lookup(*request.package) { @candidates.specs(*request.package) } or return
        locked = locked_spec(request)
        return @candidates.candidate(locked) if locked && (specs.empty? || !@definitions.own.unlocking?)

        spec = specs.sort_by(&:version).reverse_each.find { |it| promising?(it, request) }
        Candidate.new(@candidates.gem_for(spec), request.origin) if spec
      end

      def locked_spec(request)
        spec = @locked.specs_named(request.name).find { |it| request.dependency.requirement.satisfied_by?(it.version) }
        spec if spec && @source_list.locked_origin(request.name) == request.origin
      end

      def promising?(spec, request)
        return true if request.origin.local?

        requirement = request.dependency.requirement
        return false unless requirement.satisfied_by?(spec.version) && Gem::Platform.match_spec?(spec)
        return false if spec.version.prerelease? && !requirement.prerelease?

        !@candidates.held_back?(@candidates.gem_for(spec))
      end
    end
  end
end
