# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs Bundler's own resolver so that it keeps origins apart.
    #
    # When a gem is chosen under its full URI instead of the pinned one, the pin moves and the resolver runs
    # again. The last round, which becomes the lockfile, so has Bundler's own specs and plain names throughout.
    class BundleResolver
      # Bundler resolves again for as long as a gem's files disagree with its result.
      MOST_RESOLUTIONS = 20

      attr_reader :resolution

      def initialize(project, state)
        @project = project
        @state = state
        @origins = project.origins
        @resolution = Resolution.new(project.set, @origins.declared.router)
        @pins = Pins.new(project, resolution)
        @specs = RoutedSpecs.new(project, resolution, @pins)
        @rounds = 0
      end

      # Gives the Bundler::SpecSet of the last round.
      def run(&)
        @project.resolver = self
        @project.resolved = nil
        prepare
        resolution.solve { round(&) }
        @origins.drop_unused(@result)
        @project.resolved = self
        @result
      rescue StandardError
        @state.abandon
        raise
      ensure
        @project.resolver = nil
      end

      def names_from(source) = @result.select { |spec| spec.source.equal?(source) }.map(&:name)

      # Whether Bundler is still working out the sources of the plain names, as it would without us.
      def mapping? = @mapping

      # nil for Bundler's own.
      def source_requirements
        return if mapping?

        map = @project.set.stock_map
        requirements = Hash.new { |all, key| all[key] = @specs.source(key) if key.is_a?(String) }
        requirements.update(map.fixed)
        requirements[:default_bundler] = bundler_source(map[:default_bundler]) if map[:default_bundler]
        requirements
      end

      def locked_specs(specs) = mapping? ? specs : @state.base(specs.map { |spec| @specs.locked(spec) })

      private

      def definition = @project.definition

      def prepare
        if @state.resolutions > MOST_RESOLUTIONS
          raise Error, "Bundler keeps rejecting the gems that #{NAME} has resolved. Run `gem namespaced doctor`."
        end

        map_sources
        @origins.trust_own
        keep_supplies
        request_locked
        resolution.standing.concat(roots)
        @pins.move(resolution.foresee(roots) { |request| likely(request) })
      end

      # Bundler unlocks git sources while it converges, which must come before it reads them.
      def map_sources
        @mapping = true
        @state.rewind
        map = @state.recording do
          definition.send(:converge_locked_specs)
          @origins.without_namespaces { definition.send(:source_requirements) }
        end
        (@project.set.stock_map = StockMap.new(map, @project)).assign(resolution.router)
      ensure
        @mapping = false
      end

      def keep_supplies
        named = @project.declarations.uris.map { |uri| uri.dependency.origin }
        locked = @project.lock.names.select { |name| named.include?(@origins.locked(name)) }
        locked.each { |name| @project.set.request(@origins.locked(name), name) }
        locked.each do |name|
          origin = @origins.locked(name)
          resolution.router.keep_supplies(name) if resolution.lookup(origin, name) { @project.set.has?(origin, name) }
        end
      end

      def request_locked
        lock = @project.lock
        names = lock.names.select { |name| lock.remote?(name) && @origins.locked(name) == @pins[name] }
        names.each { |name| @project.set.request(@pins[name], name) }
      end

      def roots
        wanted = @project.dependencies.reject { |dependency| dependency.gem_platforms(definition.platforms).empty? }
        wanted.reject! { |dependency| dependency.name == "bundler" }
        wanted.map { |dependency| resolution.root(@origins.declared.dependency_of(dependency), Declarations::WORDS) }
      end

      def likely(request)
        return if request.name == "bundler"

        requirement = request.dependency.requirement
        specs = @specs.specs(*request.package)
        specs = specs.select { |spec| requirement.satisfied_by?(spec.version) } unless request.origin.local?
        locked = specs.find { |spec| @project.lock.spec_for(spec) } unless definition.unlocking?
        return @specs.candidate(locked) if locked && StockSpecs.unfetched?(locked)

        spec = locked || specs.sort_by(&:version).reverse_each.find { |each| promising?(each, requirement) }
        Candidate.new(@project.set.gem_for(spec), request.origin) if spec
      end

      def promising?(spec, requirement)
        return true if @origins.of(spec.source).local?

        (requirement.prerelease? || !spec.version.prerelease?) &&
          ::Gem::Platform.match_gem?(spec.platform, spec.name) &&
          !@project.set.held_back?(@project.set.gem_for(spec))
      end

      def bundler_source(source)
        return source unless source.is_a?(::Bundler::Source::Rubygems)

        PackageSource.new(source) { @project.set.index(source).search("bundler") }
      end

      # A lookup that fails in a round looks to the resolver like a gem with no versions. That round
      # does not count: the next leaves those dependencies out.
      def round(&)
        resolution.raise_failure(roots)
        failures = resolution.failed_names.size
        @result = attempt(&) or return
        chosen = @result.reject { |spec| spec.name == "bundler" }.map { |spec| @specs.candidate(spec) }
        requests = roots + chosen.flat_map { |candidate| resolution.requests(candidate) }
        chosen unless @pins.move(requests) || resolution.failed_names.size > failures
      rescue ::Bundler::BundlerError
        raise if resolution.failed_names.size == failures
      end

      def attempt(&)
        @pins.reset
        @pins.move(roots)
        @state.rewind { relock }
        @rounds += 1
        Restart.watch { @state.recording { @rounds == 1 ? yield : Quiet.call(&) } }
      end

      # Returns the locked gems that have left their origin. The rest get their sources back.
      def relock
        lock = @project.lock
        left, staying = lock.names.select { |name| lock.remote?(name) }.partition { |name| @pins.left_lock?(name) }
        staying.reject { |name| @origins.stock?(@origins.locked(name)) || @pins[name].local? }.each do |name|
          lock.specs_named(name).each { |spec| spec.source = @origins.source(@pins[name]) }
        end
        left
      end
    end
  end
end
