# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs whichever #install is outermost inside an Installation.
    module InstallerSubclassPatch
      def install(...)
        PluginInstall.before(self) if spec.name == NAME
        return super if @namespaced

        Installation.exclusively(self) do |installation|
          @namespaced = installation
          @namespaced ? @namespaced.perform { super(...) } : super
        ensure
          @namespaced = nil
        end
      end

      def generate_plugins(...)
        super unless spec.name == NAME && PluginInstall.superseded?(self)
      end
    end
  end
end
