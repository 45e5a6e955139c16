# frozen_string_literal: true

module Namespaced
  module Gem
    # Activates a gem outside a bundle, with the installed gems that the core chooses for it.
    class Activation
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
        gems.each { |gem| gem.full_spec.activate }
      end

      # Stops unless RubyGems has activated the right gems.
      def check = audit(closure([@root.name]).map { |name| InstalledGem.new(::Gem.loaded_specs[name]) })

      # The core asks these two.
      def rows(name)
        loaded = ::Gem.loaded_specs[name]
        gems = loaded ? [InstalledGem.new(loaded)] : InstalledGem.named(name).select(&:usable?)
        gems.map { |gem| [@gems.push(gem).size - 1, gem.version.to_s, GemResolver.fit(gem), gem.record] }
      end

      def dependencies(id) = runtime(@gems[id])

      private

      def runtime(gem) = gem.dependencies.select { |it| it.runtime? && !it.met_by_plugin? }

      def refuse(label, requirements, text)
        error = ::Gem::MissingSpecError.new(label, ::Gem::Requirement.new(requirements))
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
        all = names | names.flat_map { |name| ::Gem.loaded_specs[name].runtime_dependencies.map(&:name) }
        all.select! { |name| ::Gem.loaded_specs.key?(name) }
        all.size == names.size ? names : closure(all)
      end
    end
  end
end
