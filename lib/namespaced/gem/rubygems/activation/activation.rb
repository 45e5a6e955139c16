# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Activates a gem outside a bundle, with the installed gems that the core chooses for it.
    class Activation
      RUNNING = :namespaced_gem_activation

      # The origin of each gem that this program has activated by its URI name. Rule 3 lets it serve plain names.
      def self.declared = @declared ||= {}

      def self.running? = Thread.current[RUNNING]

      # +origin+ is nil where the name alone was given.
      def initialize(name, requirement, origin = nil)
        @root = Dependency.parse(name, requirement).at(origin || Origin::DEFAULT)
        @gems = [nil]
      end

      # Raises Gem::MissingSpecError if RubyGems would find all the gems only by taking a namesake, or not at all.
      def run
        ids, missing = Native.choose_installed(@root, self)
        refuse(*missing) if missing
        gems = @gems.values_at(*ids)
        audit(gems)
        activate(gems)
      end

      # Stops unless RubyGems has activated the right gems.
      def check = audit(closure([@root.name]).map { |name| InstalledGem.new(Gem.loaded_specs[name]) })

      # The core asks these two.
      def rows(name)
        loaded = Gem.loaded_specs[name]
        gems = loaded ? [InstalledGem.new(loaded)] : InstalledGem.named(name).select(&:usable?)
        gems.map { |gem| [@gems.push(gem).size - 1, gem.version.to_s, Resolver.fit(gem), gem.record] }
      end

      def dependencies(id) = runtime(@gems[id])

      private

      def activate(gems)
        outer = Activation.running?
        Thread.current[RUNNING] = true
        gems.each { |gem| gem.full_spec.activate }
      ensure
        Thread.current[RUNNING] = outer
      end

      def runtime(gem)
        needs = gem.dependencies.select { |it| it.runtime? && !it.met_by_plugin? }
        needs.map { |it| it.named? || !Activation.declared[it.name] ? it : it.at(Activation.declared[it.name]) }
      end

      # Why the gem +label+ cannot be had, if a namesake is in the way.
      def conflict(label)
        wanted = Dependency.parse(label)
        loaded = Gem.loaded_specs[wanted.name]&.then { |spec| InstalledGem.new(spec) }
        return if loaded.nil? || loaded.from?(wanted.origin)

        "Conflict: different gems are called #{wanted.name}, and Ruby can load only one of them. #{@root.label} " \
          "needs #{wanted.origin.describe(wanted.name)}, but #{loaded.origin.describe(wanted.name)} is loaded."
      end

      def refuse(label, requirements, text)
        text = Spelling.as_written(conflict(label) || text)
        error = Gem::MissingSpecError.new(label, Gem::Requirement.new(requirements))
        error.define_singleton_method(:message) { text }
        raise error
      end

      def audit(gems)
        router = Native::Router.new(declared_in: :command_line, history: Native::History.new)
        router.declare(@root)
        candidates = gems.map { |gem| Candidate.new(gem, gem.origin) }
        ChoiceAudit.check(router, candidates) { |candidate| runtime(candidate.gem) }
      end

      def closure(names)
        all = names | names.flat_map { |name| Gem.loaded_specs[name].runtime_dependencies.map(&:name) }
        all.select! { |name| Gem.loaded_specs.key?(name) }
        all.size == names.size ? names : closure(all)
      end
    end
  end
end
