# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem cleanup`: a gem is old only beside a later version from the same origin.
    module CleanupCommandPatch
      include NamesPatch

      def uninstall_dep(spec)
        namesakes = InstalledGem.named(spec.name)
        return super unless namesakes.any?(&:recorded?)

        origin = InstalledGem.new(spec).origin
        superseded = namesakes.any? { |gem| gem.version > spec.version && gem.from?(origin) }
        super if superseded && !UninstallerPatch.needed?(spec)
      end
    end
  end
end
