# frozen_string_literal: true

module Namespaced
  module Gem
    # Restores discovered sources from the lockfile, and runs Bundler's resolver inside a Solve.
    module DefinitionPatch
      MEMOISED = %i[@resolve @resolver @resolution_base @resolution_packages @source_requirements @source_map].freeze

      # Bundler 2.4 and later.
      module Current
        private

        def start_resolution = namespaced_resolution { super }

        def reresolve_without(specs)
          return super unless @namespaced&.engaged?

          @namespaced_excluded = [*@namespaced_excluded, *specs.map(&:name)]
          @resolve = start_resolution
        end

        # Bundler 2.6 resolves a second definition inside the first, with the first one's sources.
        def dup_for_full_unlock
          Thread.current[:namespaced_gem_nested] = true
          super
        ensure
          Thread.current[:namespaced_gem_nested] = nil
        end

        public

        def write_lock(file, *rest) = writing_whole(file) { |path| super(path, *rest) }
      end

      # Bundler 2.3, where one method both decides whether to resolve and does it.
      module Legacy
        def resolve
          return super if @resolve || ::Bundler.frozen_bundle? || (nothing_changed? && !unlocking?)

          @resolve = namespaced_resolution { super }
        end

        def lock(file, *rest) = writing_whole(file) { |path| super(path, *rest) }
      end

      def self.prepended(definition)
        definition.prepend(definition.private_method_defined?(:start_resolution) ? Current : Legacy)
      end

      def initialize(*)
        super
        @source_changes = true if Bundle.translating_errors { @namespaced&.review(!@locked_sources.empty?) }
      end

      def to_lock
        resolved = resolve # First, because it can add sources.
        @namespaced.origins.drop_unused(resolved) if @namespaced&.engaged?
        super
      end

      private

      def converge_sources
        # Bundler's plugins have a source list, and a gem home, of their own.
        return super if Thread.current[:namespaced_gem_nested] || !@sources.instance_of?(::Bundler::SourceList)

        @namespaced = Project.new(@dependencies, @sources, @locked_gems)
        @namespaced.restore_sources unless @locked_sources.empty?
        super.tap { @namespaced.attach }
      end

      def source_requirements
        @namespaced_solve ? @source_requirements ||= @namespaced_solve.source_requirements(@unlocking_bundler) : super
      end

      def converge_locked_specs
        if @namespaced_solve
          @namespaced_solve.routed_copies(super.reject { |spec| @namespaced_excluded&.include?(spec.name) })
        else
          super
        end
      end

      def namespaced_resolution(&)
        return yield unless @namespaced

        platforms = @platforms.dup
        unless @namespaced.engaged?
          stock = Restart.watch(&)&.first
          return stock if stock && !@namespaced.recorded?(stock)

          @namespaced.engage
        end
        Bundle.translating_errors { solve_namespaced(platforms, &) }
      end

      def solve_namespaced(platforms)
        locked = [@locked_specs, @originally_locked_specs]
        @namespaced_solve = BundleResolver.new(@namespaced, platforms, unlocking?)
        @namespaced_solve.run do |moved|
          start_round(platforms, locked, moved)
          yield
        end
      rescue StandardError
        start_round(platforms, locked, [])
        raise
      end

      # A gem that has moved to another origin is another gem, so its locked version means nothing.
      def start_round(platforms, locked, moved)
        MEMOISED.each { |name| instance_variable_set(name, nil) }
        @gem_version_promoter.instance_variable_get(:@sort_versions)&.clear
        @platforms.replace(platforms)
        @locked_specs, @originally_locked_specs = locked.map do |specs|
          specs && moved.any? ? ::Bundler::SpecSet.new(specs.reject { |spec| moved.include?(spec.name) }) : specs
        end
      end

      # Bundler truncates the lockfile and then writes it, so a killed run could leave half of one.
      def writing_whole(file)
        unless @namespaced_solve && file && File.writable?(File.dirname(file)) && !File.symlink?(file)
          return yield file
        end

        Files.replace(file.to_s) do |draft|
          ::Bundler::FileUtils.cp(file, draft, preserve: true) if File.exist?(file)
          yield Pathname.new(draft)
        end
      rescue Errno::EBUSY, Errno::EPERM
        yield file # A file that is mounted into a container cannot be replaced.
      end
    end
  end
end
