# frozen_string_literal: true

module Namespaced
  module Gem
    # What one definition has to do with namespaces. Until it is engaged it changes nothing, and does
    # without the native library.
    class Project
      class << self
        # The one that was opened last.
        attr_reader :current

        # nil for Bundler's plugins, which have a source list of their own, and for the second definition
        # that Bundler 2.5 and 2.6 resolve inside the first.
        def open(lockfile, dependencies, sources)
          return unless sources.instance_of?(::Bundler::SourceList)
          return if current&.resolver && current.sources.equal?(sources)

          @current = new(lockfile, dependencies, sources)
        end

        # Flattens the gemspecs that a path or git source has loaded. True if any has to do with namespaces.
        def flatten_local(source, index)
          named = index.select { |spec| namespaced_gemspec?(spec) }
          gemspecs = [*named.map { |spec| BundleSet.gemspec(spec) }, *(source.gemspec if source.respond_to?(:gemspec))]
          flattener = current || SpecDependencies
          BundleError.translating { gemspecs.each { |gemspec| flattener.flatten(gemspec) } } if named.any?
          named.any?
        end

        # The gemspec of a package that Bundler has downloaded from +source+.
        def package_spec(source, spec)
          project = source.namespaced_project if source.respond_to?(:namespaced_project)
          spec.post_install_message = nil if spec.name == NAME # It says how to get the plugin loaded.
          project&.engaged? ? BundleError.translating { project.flatten(spec) } : spec
        end

        private

        # Bundler has written out a git gem's gemspec, and does not load it unless it has to.
        def namespaced_gemspec?(spec)
          return SpecDependencies.namespaced?(spec) if spec.is_a?(::Gem::Specification)

          SpecDependencies::SERIALISED.match?(Files.read(spec.loaded_from))
        end
      end

      attr_reader :dependencies, :sources, :declarations, :lockfile, :lock, :definition

      # nil until the project is engaged.
      attr_reader :origins

      # Set while a BundleResolver runs.
      attr_accessor :resolver

      # The last BundleResolver that finished, if any.
      attr_accessor :resolved

      def initialize(lockfile, dependencies, sources)
        @dependencies = dependencies
        @sources = sources
        @lockfile = LockfileText.new(lockfile)
        @declarations = Declarations.of(sources)
        @declarations.apply(dependencies, sources)
        @written = sources.rubygems_sources
        @restored = []
      end

      def settled? = @settled == true
      def engaged? = !origins.nil?
      def session = @session ||= BundlerAdapter.session
      def global = sources.global_rubygems_source
      def set = @set ||= BundleSet.new(self)

      # An exported project lists what its built gems need, and locks them as stock Bundler does.
      def exported? = declarations.exported?

      # Puts the namespaces that only dependencies name back among the sources.
      def restore_sources(locked_gems)
        @lock = LockedGems.new(locked_gems)
        @restored = lock.discovered(sources)
        sources.non_global_rubygems_sources.concat(@restored)
      end

      # The block initialises +definition+.
      def define(definition, &)
        @definition = definition
        declarations.uris.any? ? PausedGc.call { read_lockfile(&) } : read_lockfile(&)
      end

      # Bundler is about to make the lockfile's text for these specs.
      def finish(specs)
        origins.drop_unused(specs)
        return if declarations.installs_plugin || namespaces?(lock.gem_sources) || !namespaces?(specs.map(&:source))

        session.notice_once("Run `gem namespaced init` so that teammates and CI need only `bundle install`.")
      end

      def engage
        return if engaged?

        BundlerSeams.patch_installing
        Patches.verify!
        @origins = ProjectSources.new(self, @written)
        (sources.rubygems_sources + lock.gem_sources).each(&:namespaced_reset)
        origins.adopt_cooldown
      end

      # Bundler is about to do more than load a SettledBundle.
      def wake
        engage if settled?
      end

      # Gives a gemspec the plain dependency names that the lockfile is to have.
      def flatten(spec)
        return SpecDependencies.flatten(spec) unless exported? && spec.dependencies.none? { Gem.uri_like?(_1.name) }

        SpecDependencies.drop_reminder(spec)
        spec
      end

      # Bundler has loaded the gemspecs of its path and git sources, perhaps on other threads.
      def gemspecs_loaded
        Restart.signal if !engaged? && names_namespaces?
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

      private

      def read_lockfile(&)
        if lockfile.lists_plugin? && !exported?
          lockfile.hiding_plugin(&)
          definition.namespaced_locked(lockfile.without_plugin)
        else
          yield
        end
        definition.namespaced_outdate if attach
      end

      # Engages if anything namespaced is in sight. True if the lockfile no longer has the origins asked for.
      def attach
        @lock ||= LockedGems.new(definition.locked_gems)
        (sources.rubygems_sources + lock.gem_sources).each { |source| source.namespaced_project = self }
        return false unless names_namespaces? || stored_namespaces?

        @settled = SettledBundle.new(self).settled?
        return false if @settled

        engage
        ProjectRules.new(self).outdated_lock?
      end

      def namespaces?(sources) = sources.any? { |source| !origins.stock?(origins.of(source)) }

      def names_namespaces?
        declarations.uris.any? || (sources.path_sources + sources.git_sources).any?(&:namespaced_gemspecs?)
      end

      def stored_namespaces?
        return true if lockfile.lists_plugin? || @restored.any? || lock.discovered(sources).any?

        recorded?(lock.specs) || (::Bundler.app_cache.exist? && VendorCache.records?)
      rescue ::Bundler::GemfileNotFound
        false # A tool is building a definition outside any project.
      end

      def telling?(gem, spec)
        remotes = spec.source.remotes.map { |remote| Origin.at(remote.to_s) }
        gem.record.named.any? || !gem.from?(Origin::DEFAULT, remotes)
      end
    end
  end
end
