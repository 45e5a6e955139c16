# frozen_string_literal: true

module Namespaced
  module Gem
    # The specs that Bundler's resolver sees: its own wherever they already say the right thing, and otherwise
    # copies under the names that Pins gives.
    class RoutedSpecs
      def initialize(project, resolution, pins)
        @project = project
        @resolution = resolution
        @set = resolution.set
        @pins = pins
      end

      def source(key)
        origin, name = @pins.package(key)
        PackageSource.new(@set.source(origin, name)) do
          away = away?(origin, name)
          specs(origin, name).map { |spec| key == name && !away && as_it_is?(spec) ? spec : routed(spec, key, origin) }
        end
      end

      # A locked spec with the dependencies that its origin gives it.
      def locked(spec)
        origin = @pins[spec.name]
        listed = find(origin, spec.name, spec.full_name)
        return spec if listed && !StockSpecs.unfetched?(listed) && !away?(origin, spec.name) && as_it_is?(listed)

        with(spec, spec.name, candidate(spec))
      end

      # For a spec that the resolver has chosen, or a locked one.
      def candidate(spec)
        origin, name = @pins.package(spec.name)
        listed = find(origin, name, name + spec.full_name.delete_prefix(spec.name))
        return Candidate.new(@set.gem_for(listed), origin) if listed && !StockSpecs.unfetched?(listed)

        Candidate.new(as_locked(@project.lock.spec_for(spec) || spec), origin)
      end

      def specs(origin, name)
        found = @resolution.lookup(origin, name) { @set.specs(origin, name) } || []
        @resolution.router.joined(name).empty? ? found : found.select { |spec| @resolution.allows?(@set.gem_for(spec)) }
      end

      private

      def find(origin, name, full_name) = specs(origin, name).find { |spec| spec.full_name == full_name }

      # Whether the gem looks for its plain dependencies in a namespace first.
      def away?(origin, name) = !@set.home(Candidate.new(::Gem::Dependency.new(name), origin)).default?

      # An unfetched gemspec is looked at only if the resolver chooses it.
      def as_it_is?(spec)
        return false unless @set.plain?(spec)

        contested = @pins.contested
        contested.empty? || StockSpecs.unfetched?(spec) || !spec.dependencies.map(&:name).intersect?(contested)
      end

      def routed(spec, key, origin) = with(spec, key, Candidate.new(@set.gem_for(spec), origin))

      def with(spec, key, candidate)
        requests = @resolution.requests(candidate).reject { |request| @resolution.failure(request) }
        dependencies = requests.map { |request| request.dependency.to_plain(@pins.key(request)) }
        own_names = spec.dependencies.select(&:runtime?).map(&:name)
        key == spec.name && own_names.sort == dependencies.map(&:name).sort ? spec : copy(spec, key, dependencies)
      end

      # A copy keeps all else that the resolver goes by, such as its class and its date.
      def copy(spec, key, dependencies)
        spec.required_ruby_version unless key == spec.name # It may have to be fetched, under the real name.
        copy = spec.dup
        { :@name => key, :@full_name => nil, :@dependencies => dependencies }.each do |variable, value|
          copy.instance_variable_set(variable, value)
        end
        copy
      end

      # A locked gem that is neither at hand nor listed keeps its locked dependencies, and their namespaces.
      def as_locked(spec)
        dependencies = spec.dependencies.select(&:runtime?).map { |it| Dependency.plain(it).at(locked_origin(it.name)) }
        LocalGem.new(::Gem::Specification.new(spec.name, spec.version) { _1.platform = spec.platform }, dependencies:)
      end

      # The lockfile does not say who chose an origin. Where the Gemfile has, or had with a block, the gem did not.
      def locked_origin(name)
        origin = @project.origins.locked(name)
        return Origin::DEFAULT if @project.origins.stock?(origin) || @project.dependencies.any? { _1.name == name }

        still_named = @project.sources.rubygems_sources.include?(@project.lock.source_of(name))
        origin.namespace? || still_named ? origin : Origin::DEFAULT
      end
    end
  end
end
