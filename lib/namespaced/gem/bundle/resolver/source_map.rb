# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The core's map from names to origins, and the dependencies that Bundler is to see under it.
    class SourceMap
      attr_reader :resolution

      # A lockfile is a +finished+ map.
      def initialize(project, finished: false)
        @project = project
        @set = project.set
        @finished = finished
        @resolution = Resolution.new(@set, project.router)
        @router = resolution.router
        @native = Native::OriginMap.new(project.origins.default)
        place_locked if finished
        start_round
      end

      def finished? = @finished
      def origin(name) = @native.origin(@router, name)
      def placed?(name) = @native.placed?(name)

      # Whether Bundler may take +name+ from +origin+.
      def admits?(name, origin)
        return true if @native.admits?(@router, name, origin)

        @finished && @project.lock.specs_named(name).any? { |spec| @project.origins.of(spec.source) == origin }
      end

      # Whether no declaration takes the locked gem +name+ away from +origin+.
      def may_keep?(name, origin) = admits?(name, origin) || origin(name) == @project.origins.default

      # Those that the next round needs as sources.
      def origins = @native.placed.reject { |name| failed?(name) }.map { |name| origin(name) }.uniq

      def start_round
        @shown = {}.compare_by_identity
        @contested = nil
      end

      def follow(requests)
        by_asker = requests.reject { |request| request.error || request.declared? }.group_by(&:requester)
        picks = by_asker.map { |asker, own| [asker.gem.name, asker.gem.version.to_s, own.map(&:claim)] }
        @native.follow(@router, picks)
        @contested = nil
      end

      # Bars each hidden dependency that no release at its own origin meets. True if there was one.
      def bar_unmet(requests)
        unmet = requests.select do |request|
          next unless request.dependency.named? && !resolution.failure(request) && view(request) == :hidden

          gems = resolution.lookup(*request.package) { @set.gems(*request.package) }
          !@set.offline? && gems&.none? { |gem| request.dependency.requirement.satisfied_by?(gem.version) }
        end
        unmet.each { |request| @native.bar(request.claim) }.any?
      end

      # Whether a namespace was passed over for +request+ because it did not list the gem.
      def left_home?(request)
        return false if request.error || request.home.url.nil? || request.origin == request.home

        route = @router.route(request.dependency, request.requester.gem.name, request.home)
        route.probe? && route.origin != request.origin
      end

      # Whether the resolver saw a chosen +spec+ as it would now.
      def agrees?(spec)
        return false unless admits?(spec.name, @project.origins.of(spec.source))

        seen = spec.dependencies.select(&:runtime?).map(&:name)
        seen.uniq.sort == dependencies(spec).map(&:name).uniq.sort
      end

      def joined?(name) = @router.joined(name).any?

      # Whether +spec+ lacks the bytes that several origins must have in common.
      def barred_bytes?(spec) = joined?(spec.name) && !resolution.allows?(@set.candidate(spec).gem)

      # The runtime dependencies for a locked or chosen +spec+.
      def dependencies(spec)
        found = @set.find(spec)
        found && as_it_is?(found) ? spec.dependencies.select(&:runtime?) : of_candidate(@set.candidate(spec))
      end

      # Gives a spec that a source offers its dependencies for this round.
      def show(spec)
        return if @shown[spec] || RemoteSpecs.unfetched?(spec)

        @shown[spec] = true
        return if as_it_is?(spec)

        candidate = Candidate.new(@set.gem_for(spec), @project.origins.of(spec.source))
        @set.rewrite(spec, (locked(candidate) if @finished) || of_candidate(candidate))
      end

      private

      def place_locked
        @project.lock.names.each do |name|
          origin = @project.origins.locked(name)
          @native.place(name, origin) unless @project.origins.stock?(origin) && !@project.origins.named?(origin)
        end
      end

      def locked_at?(name, origin) = @project.origins.locked(name) == origin
      def failed?(name) = resolution.failed?(origin(name), name)

      def view(request)
        asker = request.requester.gem
        @native.view(@router, asker.name, asker.version.to_s, request.claim)
      end

      def as_it_is?(spec)
        return false unless @set.plain?(spec) && @set.home_of(spec.name, @project.origins.of(spec.source)).default?
        return true if @finished && @project.lock.spec_for(spec)

        @contested ||= @native.contested(@router) | resolution.failed_names
        @contested.empty? || !SpecDependencies.names(spec).intersect?(@contested)
      end

      # The lockfile speaks for a release whose index does not say everything, and the audit checks it.
      def locked(candidate)
        gem = candidate.gem
        spec = @project.lock.spec_for(gem)
        return unless spec && locked_at?(gem.name, candidate.origin)

        own = gem.dependencies.select(&:runtime?)
        own.any? { |it| it.named? || it.name == NAME } ? spec.dependencies : own.map(&:to_plain)
      end

      def of_candidate(candidate)
        requests = resolution.requests(candidate).reject { |request| resolution.failure(request) }
        @set.dropped(candidate.gem).select(&:runtime?).map(&:to_plain) + requests.filter_map do |request|
          case view(request)
          when :shown then request.dependency.to_plain
          when :barred then request.dependency.to_plain(request.origin.describe(request.name))
          end
        end
      end
    end
  end
end
