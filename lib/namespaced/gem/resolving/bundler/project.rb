# frozen_string_literal: true

module Namespaced
  module Gem
    # What one definition has to do with namespaces. Until it is engaged it changes nothing, and does
    # without the native library.
    class Project
      attr_reader :dependencies, :sources, :lock, :declarations

      # nil until the project is engaged.
      attr_reader :origins

      def initialize(dependencies, sources, locked_gems)
        @dependencies = dependencies
        @sources = sources
        @lock = LockedGems.new(locked_gems)
        @declarations = Declarations.of(sources)
        @written = sources.rubygems_sources
        @restored = []
        @shelves = {}
      end

      def engaged? = !origins.nil?
      def session = Bundle.session
      def global = sources.global_rubygems_source
      def local_sources = sources.path_sources + sources.git_sources + sources.plugin_sources
      def declared = dependencies.to_h { |dependency| [dependency.name, dependency.source || global] }
      def shelf(remote = global.namespaced_modes[:remote]) = @shelves[remote] ||= BundleSet.new(self, offline: !remote)
      def preflight = @preflight ||= BundleInstallation.new(self)

      def restore_sources = sources.non_global_rubygems_sources.concat(@restored = lock.discovered(sources))
      def attach = gem_sources.each { |source| source.namespaced_project = self }

      # Engages if anything namespaced is in sight. True if the lockfile no longer has the origins asked for.
      def review(locked)
        return false unless names_namespaces? || stored_namespaces?

        engage
        locked && LockDrift.new(self).any?
      end

      def engage
        gem_sources.each(&:forget_specs)
        @origins = ProjectSources.new(self, @written)
        # A path gem's gemspec is the user's own file.
        path_needs.each { |_, need| session.name(need.source) if need.source }
        Bundle.patch_installing
      end

      # Whether an installed namespaced gem could be mistaken for one of +specs+, or has more to say about it.
      def recorded?(specs)
        specs.any? do |spec|
          gem = installed(spec.name).find { |candidate| candidate.version == spec.version }
          gem&.recorded? && spec.source.is_a?(::Bundler::Source::Rubygems) && Native.available? && telling?(gem, spec)
        end
      end

      # RubyGems makes a new list of stubs whenever a gem has been installed.
      def installed(name)
        stubs = ::Gem::Specification.stubs
        @installed = [stubs, InstalledGem.all.group_by(&:name)] unless @installed&.first.equal?(stubs)
        @installed.last.fetch(name, [])
      end

      # [spec, need] for each runtime dependency of the path gems, and of git gems with a local override.
      def path_needs
        @path_needs ||= local_sources.flat_map { |source| specs_on_disk(source) }.flat_map do |spec|
          [spec].product(SpecDependencies.of(SourcePathPatch.gemspec(spec)).select(&:runtime?))
        end
      end

      private

      def gem_sources = sources.rubygems_sources + lock.gem_sources
      def names_namespaces? = declarations.uris.any? || local_sources.grep(SourcePathPatch).any?(&:namespaced?)

      def stored_namespaces?
        return true if @restored.any? || lock.marked.any?

        recorded?(lock.specs) || (::Bundler.app_cache.exist? && VendorCache.records?)
      rescue ::Bundler::GemfileNotFound
        false # A tool is building a definition outside any project.
      end

      def telling?(gem, spec)
        remotes = spec.source.remotes.filter_map { |remote| Native.source_identity(remote.to_s) }
        gem.record.named.any? || !gem.from?(nil, remotes)
      end

      def specs_on_disk(source)
        on_disk = source.is_a?(::Bundler::Source::Git) ? source.send(:local?) : source.is_a?(SourcePathPatch)
        on_disk ? source.specs.to_a : []
      rescue ::Bundler::PathError, ::Bundler::GitError
        [] # Bundler reports it if the gem is needed.
      end
    end
  end
end
