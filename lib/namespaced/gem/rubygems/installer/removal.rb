# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Which installed gems may go. RubyGems would let a namesake count as a later version, or as meeting a dependency.
    module Removal
      class << self
        # Whether removing +spec+ leaves some installed gem without the namespaced gem that it needs.
        def needed?(spec)
          leaving = InstalledGem.new(spec)
          return false if !leaving.recorded? || !Native.available? || leaving.origin.default?

          staying = InstalledGem.named(spec.name).reject { |gem| gem.full_name == spec.full_name }
          dependencies_on(spec.name).any? { |it| leaving.meets?(it) && staying.none? { |gem| gem.meets?(it) } }
        end

        # For `gem cleanup`: a gem is old only beside a later version from the same origin.
        def old?(spec)
          namesakes = InstalledGem.named(spec.name)
          return true if namesakes.none?(&:recorded?)

          origin = InstalledGem.new(spec).origin
          namesakes.any? { |gem| gem.version > spec.version && gem.from?(origin) } && !needed?(spec)
        end

        # +requirement+ without the versions that only namesakes have, or nil if no gem from +origin+ meets it.
        def narrow(name, origin, requirement, home)
          own, others = InstalledGem.named(name, home).partition { |gem| gem.from?(origin) }
          requirement = Gem::Requirement.create(requirement)
          return if own.none? { |gem| requirement.satisfied_by?(gem.version) }

          excluded = (others.map(&:version) - own.map(&:version)).map { |version| "!= #{version}" }
          Gem::Requirement.new(requirement.as_list + excluded)
        end

        # Around the removal of this gem. The boot hook does not outlive it, and gems that 0.1.0 installed
        # stop depending on it.
        def of_plugin(interaction)
          Preload.all
          hook = BootHook.new
          hook.path
          release_dependents if Native.available?
          result = yield
          follow_with(hook, interaction)
          result
        end

        private

        def dependencies_on(name)
          InstalledGem.recorded.flat_map(&:dependencies).select { |it| it.name == name && it.runtime? }
        end

        def release_dependents
          dependents = InstalledGem.recorded.select(&:unflattened?).each { |gem| gem.adopt(gem.record) }
          Gem::Specification.reset if dependents.any?
        end

        def follow_with(hook, interaction)
          hook.follow_uninstall
        rescue Error => e
          interaction.alert_warning e.message
        end
      end
    end
  end
end
