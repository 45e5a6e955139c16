# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Lets Bundler resolve with each name at the origin that the map gives it, reads what the chosen releases name, and
    # goes round again if that changes the map.
    class Resolver
      # How often one result may come back that does not agree with the map.
      MOST_REPEATS = 10

      def initialize(project, lockfile_text, quiet:)
        @project = project
        @set = project.set
        @map = project.map = SourceMap.new(project)
        @resolution = @map.resolution
        @redefinition = RoundDefinition.new(project, lockfile_text)
        @quiet = quiet
        @unsettled = Hash.new(0)
      end

      # Gives the definition of the last round.
      def run
        prepare
        @resolution.solve { round }
        @project.origins.drop_unused(@definition.resolve)
        @definition.add_checksums if @redefinition.wants_checksums?
        @definition
      end

      private

      def router = @resolution.router

      def prepare
        @project.watch.read_paths
        @project.origins.trust_own
        @project.origins.follow_global
        @set.local.declare(router)
        request_known
        @set.assign_blocks(router)
        keep_supplies
        @resolution.standing.concat(roots)
        foreseen = @resolution.foresee(roots) { |request| likely(request) }
        @map.follow(foreseen)
        look_up(foreseen)
      end

      # The candidate that the resolver will probably try for +request+.
      def likely(request)
        requirement = request.dependency.requirement
        specs = @resolution.lookup(*request.package) { @set.specs(*request.package) } or return
        locked = @project.lock.specs_named(request.name).find { |it| requirement.satisfied_by?(it.version) }
        kept = locked && @project.origins.locked(request.name) == request.origin
        return @set.candidate(locked) if kept && (specs.empty? || !@project.definition.unlocking?)

        spec = specs.sort_by(&:version).reverse_each.find { |it| request.origin.local? || promising?(it, requirement) }
        Candidate.new(@set.gem_for(spec), request.origin) if spec
      end

      def promising?(spec, requirement)
        return false unless requirement.satisfied_by?(spec.version) && Gem::Platform.match_spec?(spec)

        (requirement.prerelease? || !spec.version.prerelease?) && !@set.held_back?(@set.gem_for(spec))
      end

      # They go out together with the first name that each source is asked for.
      def request_known
        roots.each { |root| @set.request(*root.package) }
        lock = @project.lock
        lock.names.select { |name| lock.remote?(name) }.each do |name|
          origin = @project.origins.locked(name)
          @set.request(origin, name) if @project.origins.in_use?(origin) && @map.may_keep?(name, origin)
        end
      end

      def keep_supplies
        @project.lock.names.each do |name|
          origin = @project.origins.locked(name)
          next unless @project.origins.named?(origin)

          router.keep_supplies(name) if @resolution.lookup(origin, name) { @set.has?(origin, name) }
        end
      end

      def roots
        platforms = @project.definition.platforms
        wanted = @project.dependencies.reject { |it| it.name == "bundler" || it.gem_platforms(platforms).empty? }
        wanted.map { |it| @resolution.root(@project.dependency_of(it), Declarations::WORDS) }
      end

      # The chosen candidates, or nil for "again".
      def round
        look_up(roots)
        @resolution.raise_failure(roots)
        result = attempt or return
        @set.local.declare(router)
        specs = result.reject { |spec| spec.name == "bundler" }
        chosen = specs.map { |spec| @set.candidate(spec) }
        @resolution.read(chosen)
        @set.confirm(requests_of(chosen).select { |request| @map.left_home?(request) })
        requests = requests_of(chosen)
        @map.follow(requests)
        look_up(requests)
        barred = @map.bar_unmet(requests)
        return chosen if !barred && specs.all? { |spec| @map.agrees?(spec) }

        note_unsettled(specs)
      end

      def requests_of(chosen) = chosen.flat_map { |candidate| @resolution.requests(candidate) }

      # A source that fails is left out of the next round, with the dependencies that lead there.
      def look_up(requests)
        wanted = requests.select { |request| request.error.nil? && request.origin.url }
        wanted.select! { |request| request.origin == @map.origin(request.name) }
        wanted.each { |request| @set.request(*request.package) }
        wanted.each { |request| @resolution.lookup(*request.package) { @set.gems(*request.package) } }
      end

      # nil if Bundler has failed before the map knew of a git gem that it read on the way.
      def attempt
        @map.start_round
        @project.origins.use(@map.origins)
        @set.local.all.each { |spec| @map.show(spec) }
        @definition = Quiet.call { @redefinition.build }
        read = @set.local.sources.size
        Quiet.call(only: @quiet) { @set.offline? ? @definition.resolve : @definition.resolve_remotely! }
        @definition.resolve
      rescue Bundler::BundlerError
        raise if read.nil? || @set.local.sources.drop(read).none? { |source| @set.local.telling?(source) }

        @set.local.declare(router)
        nil
      ensure
        @quiet = true
      end

      def note_unsettled(specs)
        state = specs.map { |spec| [spec.full_name, spec.source.identifier, SpecDependencies.names(spec)] }
        return if (@unsettled[state] += 1) <= MOST_REPEATS

        names = specs.reject { |spec| @map.agrees?(spec) }.map(&:full_name).join(", ")
        raise Error, "Bundler keeps choosing #{names} in a way that #{NAME} cannot accept. Run `gem namespaced doctor`."
      end
    end
  end
end
