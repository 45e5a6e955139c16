# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps a namesake from passing for a needed gem, and the boot hook from outliving this gem.
    module UninstallerPatch
      class << self
        # Whether removing +spec+ leaves some installed gem without the namespaced gem that it needs.
        def needed?(spec)
          leaving = InstalledGem.new(spec)
          return false unless leaving.recorded? && Native.available? && leaving.origin

          staying = InstalledGem.named(spec.name).reject { |gem| gem.full_name == spec.full_name }
          needs_on(spec.name).any? { |need| need.met_by?(leaving) && staying.none? { |gem| need.met_by?(gem) } }
        end

        private

        def needs_on(name) = InstalledGem.recorded.flat_map(&:needs).select { |need| need.name == name && need.runtime? }
      end

      def dependencies_ok?(spec) = super && (@force_ignore || !UninstallerPatch.needed?(spec))

      def uninstall_gem(spec)
        return super unless spec.name == NAME

        Preload.all
        hook = BootHook.new.tap(&:path)
        super.tap { follow_with(hook) }
      end

      private

      def follow_with(hook)
        hook.follow_uninstall
      rescue Error => e
        alert_warning e.message
      end
    end
  end
end
