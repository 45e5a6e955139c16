# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs Bundler's own resolver so that it keeps origins apart.
    #
    # Each name is pinned to one origin, and only that gem goes by the plain name; a dependency on the
    # name from any other origin is shown to the resolver under its full URI. When such a gem is chosen
    # instead of the pinned one, the pin moves and the resolver runs again, so the last round, which
    # becomes the lockfile, has plain names throughout.
    class BundleResolver
      def initialize(project, platforms, unlocking)
        @project = project
        @lock = project.lock
        @shelf = project.shelf
        @resolution = Resolution.new(@shelf, gemfile: true)
        @packages = ResolverPackages.new(project, @resolution)
        @unlocking = unlocking
        @roots = declare(platforms)
      end

      # Yields the names whose locked origin no longer holds, for a Bundler::SpecSet. Returns the last one.
      def run
        SourceBlocks.new(@project, @resolution).declare
        survey unless @shelf.offline?
        result = nil
        picks = @resolution.solve { round { result = yield @packages.moved } }
        @project.preflight.resolved(@resolution, picks)
        result
      end

      def source_requirements(unlocking_bundler)
        views = Hash.new { |all, key| all[key] = @packages.view(key) if key.is_a?(String) }
        views[:default_bundler] = @project.global unless unlocking_bundler
        views.update("bundler" => unlocking_bundler ? @project.global : metadata,
                     "Ruby\0" => metadata, "RubyGems\0" => metadata, default: @project.global)
      end

      # The locked specs that still hold, with the dependencies that their origins give them.
      def routed_copies(specs) = ::Bundler::SpecSet.new(specs.map { |spec| @packages.routed_copy(spec) })

      private

      def metadata = @project.sources.metadata_source

      def declare(platforms)
        ledger = @resolution.ledger
        ["bundler", *@packages.locals.keys].each { |name| ledger.declare_local(name) }
        wanted = @project.dependencies.reject { |dependency| dependency.gem_platforms(platforms).empty? }
        wanted.map { |dependency| need_of(dependency) }.each { |need| @resolution.declare(need, Declarations::ASKER) }
              .tap { accept_own_gemspec }
      end

      def need_of(dependency)
        origin = @project.origins.of(dependency.source || @project.global)
        @packages.pin(dependency.name, origin)
        source = origin unless origin == :local || dependency.source.nil?
        Dependency.build([dependency.name, source, dependency.requirement.as_list])
      end

      def accept_own_gemspec
        @project.path_needs.each do |spec, need|
          if need.source && spec.source.is_a?(::Bundler::Source::Gemspec)
            @resolution.ledger.declare(need.name, need.source)
          end
        end
      end

      def roots = @roots.map { |need| @resolution.edge_for(need, Declarations::ASKER) }

      def survey
        @shelf.request_locked
        Prefetch.new(@resolution) { |edge| likely(edge) }.walk(roots)
        @resolution.raise_failure(roots)
      end

      def likely(edge)
        gem = edge.origin == :local ? @packages.entries(:local, edge.name).last&.gem : likely_release(edge)
        Candidate.new(gem, edge.origin) if gem
      end

      def likely_release(edge)
        gems = @resolution.lookup(*edge.package) { @shelf.releases(*edge.package, edge.need) } or return
        request_siblings(*edge.package)
        locked = @lock.specs_named(edge.name).first&.version unless @unlocking
        gems = gems.select { |gem| ::Gem::Platform.match_gem?(gem.platform, gem.name) }
        gems.find { |gem| gem.version == locked } || gems.last
      end

      # Bundler's resolver reads the dependencies of every release, not only of those that it tries.
      def request_siblings(origin, name)
        names = origin ? @shelf.plain_dependencies(origin, name) : []
        names.each { |other| @shelf.request(origin, other) if @resolution.probes?(origin, other) }
      end

      # A lookup that fails in a round looks to the resolver like a gem with no versions. That round
      # does not count: the next leaves those dependencies out.
      def round
        failures = @resolution.failure_count
        picks = @packages.picks(yield)
        picks if @resolution.failure_count == failures && !@packages.repin(picks)
      rescue ::Bundler::BundlerError
        @resolution.raise_failure(roots)
        raise if @resolution.failure_count == failures
      end
    end
  end
end
