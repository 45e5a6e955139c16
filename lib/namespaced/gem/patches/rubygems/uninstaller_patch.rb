# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps a namesake from passing for a needed gem, and the boot hook from outliving this gem. See Removal.
    module UninstallerPatch
      def dependencies_ok?(spec, ...) = super(spec, ...) && (@force_ignore || !Removal.needed?(spec))

      def uninstall_gem(spec, ...) = spec.name == NAME ? Removal.of_plugin(self) { super(spec, ...) } : super(spec, ...)
    end
  end
end
