# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Runs whichever #install is outermost inside an Installation. Bundler's subclass replaces #install without calling
    # it, so each subclass gets a copy of this patch.
    module InstallPatch
      extend Patch

      patches "Gem::Installer", files: %w[rubygems/installer]
      overrides install: 0, generate_plugins: 0

      # Extends Gem::Installer.
      module Inherited
        def inherited(subclass)
          super
          PatchGuard.prepend_to(subclass, InstallPatch.dup)
        end
      end

      def install(...)
        PluginInstall.before(self) if spec.name == NAME
        return super if @namespaced

        InstallStart.new(self, Invocation.current).exclusively do |installation|
          @namespaced = installation
          @namespaced ? @namespaced.perform { super(...) } : super
        ensure
          @namespaced = nil
        end
      end

      def generate_plugins(...)
        super unless spec.name == NAME && PluginInstall.superseded?(self)
      end

      def self.apply
        [target, *target.subclasses].each { |installer| PatchGuard.prepend_to(installer, dup) }
        target.extend(Inherited)
      end

      apply
    end
  end
end
