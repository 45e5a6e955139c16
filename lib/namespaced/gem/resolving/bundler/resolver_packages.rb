# frozen_string_literal: true

module Namespaced
  module Gem
    # The names under which Bundler's resolver sees gems, and the specs that it sees for them. See Solve.
    class ResolverPackages
      def initialize(project, resolution)
        @project = project
        @lock = project.lock
        @resolution = resolution
        @shelf = resolution.shelf
        @pins = {}
        @qualified = {}
        @local_entries = {}
      end

      # The path, git or plugin source of each name that has one.
      def locals
        @locals ||= begin
          offered = @project.local_sources.flat_map { |source| source.spec_names.map { |name| [name, source] } }.to_h
          offered.merge(@project.declared).select { |_, source| @project.origins.of(source) == :local }
        end
      end

      def pin(name, origin) = @pins.store(name, origin)

      # Moves each pin to the one origin that was chosen for its name. True if any moved.
      def repin(picks)
        chosen = picks.group_by { |pick| pick.gem.name }.transform_values { |same| same.map(&:origin).uniq }
        chosen.select { |name, origins| origins.size == 1 && origins.first != pinned(name) }
              .each { |name, origins| pin(name, origins.first) }.any?
      end

      # The locked gems that are now wanted from another origin. The sources of the rest join the definition.
      def moved
        names = @lock.names.reject { |name| locals.key?(name) }
        staying, moved = names.partition { |name| pinned(name) == @project.origins.locked(name) }
        staying.each do |name|
          source = @project.origins.source(pinned(name))
          @lock.specs_named(name).each { |spec| spec.source = source }
        end
        @project.sources.rubygems_sources.each(&:forget_specs)
        moved
      end

      def view(key)
        origin, name = package(key)
        PackageSource.new(origin == :local ? locals[name] : @project.origins.source(origin)) do |wanted|
          wanted == key ? entries(origin, name).reverse.map { |entry| shown(key, origin, entry) } : []
        end
      end

      def entries(origin, name)
        return local_entries(name) if origin == :local

        all = []
        gems = @resolution.lookup(origin, name) do
          (all = @shelf.entries(@project.origins.source(origin), name)).map(&:gem)
        end
        gems&.size == all.size ? all : all.select { |entry| gems&.include?(entry.gem) }
      end

      def routed_copy(locked)
        spec = locked.dup
        spec.instance_variable_set(:@dependencies, routed(pick(locked)))
        spec
      end

      def picks(specs) = specs.reject { |spec| spec.name == "bundler" }.map { |spec| pick(spec) }

      private

      def package(key) = @qualified[key] || [pinned(key), key]

      # A name without a pin takes the lockfile's origin, or else +origin+.
      def pinned(name, origin = @shelf.default_origin)
        return :local if locals.key?(name) || name == "bundler"

        @pins.fetch(name) { pin(name, @lock.source_of(name) ? @project.origins.locked(name) : origin) }
      end

      def key(edge)
        return edge.name if pinned(edge.name, edge.origin) == edge.origin

        key = edge.origin ? Native.label(edge.name, edge.origin) : "#{edge.name}/default"
        key.tap { @qualified[key] = edge.package }
      end

      def routed(pick)
        edges = @resolution.edges(pick).reject { |edge| @resolution.failure(edge) }
        SpecDependencies.dependencies(edges.map { |edge| edge.need.with(name: key(edge)) })
      end

      # The spec itself wherever it already says the right thing, since Bundler treats installed ones specially.
      def shown(key, origin, entry)
        dependencies = routed(Candidate.new(entry.gem, origin))
        spec = entry.spec
        same = key == spec.name && spec.runtime_dependencies.map(&:name).sort == dependencies.map(&:name).sort
        same ? spec : Endpoints.build(entry.gem, spec.source, key, dependencies)
      end

      def pick(spec)
        origin, name = package(spec.name)
        full_name = name + spec.full_name.delete_prefix(spec.name)
        entry = entries(origin, name).find { |candidate| candidate.gem.full_name == full_name }
        Candidate.new(entry&.gem || as_locked(name, spec), origin)
      end

      def local_entries(name)
        @local_entries[name] ||= (locals[name]&.specs&.search(name) || []).map do |spec|
          BundleSet::Entry.new(spec, LocalGem.new(SourcePathPatch.gemspec(spec)))
        end
      end

      # A locked gem that is neither at hand nor listed keeps the dependencies that it was locked with.
      def as_locked(name, spec)
        original = @lock.specs_named(name).find { |locked| locked.full_name == spec.full_name } || spec
        needs = original.dependencies.select(&:runtime?).map do |dependency|
          Dependency.from(dependency).with(found: [@project.origins.locked(dependency.name)])
        end
        LocalGem.new(::Gem::Specification.new(name, spec.version) { |bare| bare.platform = spec.platform }, needs:)
      end
    end
  end
end
