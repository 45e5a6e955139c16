# frozen_string_literal: true

module Namespaced
  module Gem
    # Activates a gem for its executable, with every dependency from the origin that the rules give. RubyGems would take
    # the highest installed version of each name, whoever's it is.
    class Activation
      # +origin+ is nil where the name alone was given.
      def initialize(name, requirement, origin = nil)
        @root = Dependency.parse(name, requirement).at(origin || Origin::DEFAULT)
        @gems = [nil]
        @ids = {}
      end

      # Raises Gem::MissingSpecError if RubyGems would find all the gems only by taking a namesake, or not at all.
      def run
        ids, blamed = Native.solve { |id| dependencies(id).map { |dependency| demand(dependency, @gems[id]) } }
        missing(*(blamed.find { |id, name| choices(wanted(id, name), @gems[id]).empty? } || [0, @root.name])) unless ids
        gems = @gems.values_at(*ids)
        audit(gems)
        activate(@root.name, gems.to_h { |gem| [gem.name, gem] })
      end

      # Stops unless RubyGems has activated the right gems.
      def check = audit(closure([@root.name]).map { |name| InstalledGem.new(::Gem.loaded_specs[name]) })

      private

      def dependencies(id) = id.zero? ? [@root] : runtime(@gems[id])
      def runtime(gem) = gem.dependencies.select { |it| it.runtime? && !it.met_by_plugin? }
      def wanted(id, name) = dependencies(id).find { |dependency| dependency.name == name }

      # A namespaced gem's record has each plain dependency that its namespace is not known to have.
      def origin(dependency, asker)
        return dependency.recorded_origin if dependency.named? || dependency.found? || asker.nil?
        return Origin::DEFAULT if dependency.name == "bundler"

        asker.origin.default? && supplied.include?(dependency.name) ? @root.origin : asker.origin
      end

      # Rule 3: the names that the root's namespace holds for it, which it supplies to plain gems too.
      def supplied
        @supplied ||= begin
          level = found = [@root.name]
          until level.empty?
            level = level.flat_map { |name| siblings(name) }.uniq - found
            found += level
          end
          found
        end
      end

      def siblings(name)
        own = InstalledGem.named(name).select { |gem| gem.recorded? && gem.origin == @root.origin }
        own.flat_map { |gem| runtime(gem) }.select { |it| !it.named? && it.recorded_origin == @root.origin }.map(&:name)
      end

      def choices(dependency, asker)
        loaded = ::Gem.loaded_specs[dependency.name]
        gems = loaded ? [InstalledGem.new(loaded)] : InstalledGem.named(dependency.name).select(&:usable?)
        origin = dependency.name == @root.name && !dependency.named? ? @root.origin : origin(dependency, asker)
        gems.select { |gem| dependency.requirement.satisfied_by?(gem.version) && gem.from?(origin) }
      end

      def demand(dependency, asker)
        rows = choices(dependency, asker).map do |gem|
          id = @ids[gem.spec.loaded_from] ||= (@gems << gem).size - 1
          [id, gem.version.prerelease? && asker ? 0 : 1, gem.version.to_s, GemResolver.fit(gem)]
        end
        [dependency.name, rows]
      end

      def missing(id, name)
        dependency = wanted(id, name)
        label = origin(dependency, @gems[id]).label(name)
        error = ::Gem::MissingSpecError.new(label, dependency.requirement)
        asker = " for #{@gems[id].label}" if id.positive?
        text = "#{NAME} found no installed #{label} (#{dependency.requirement})#{asker} that fits. " \
               "Run: gem install #{@root.label}"
        error.define_singleton_method(:message) { text }
        raise error
      end

      def audit(gems)
        router = Native::Router.new(declared_in: :command_line, history: Native::History.new)
        router.declare(@root)
        candidates = gems.map { |gem| Candidate.new(gem, gem.origin) }
        Findings.refuse(Findings.errors(Findings.of_candidates(router, candidates) { |it| runtime(it.gem) }))
      end

      def closure(names)
        all = names | names.flat_map { |name| ::Gem.loaded_specs[name].runtime_dependencies.map(&:name) }
        all.select! { |name| ::Gem.loaded_specs.key?(name) }
        all.size == names.size ? names : closure(all)
      end

      def activate(name, waiting)
        gem = waiting.delete(name) or return
        runtime(gem).each { |dependency| activate(dependency.name, waiting) }
        gem.full_spec.activate
      end
    end
  end
end
