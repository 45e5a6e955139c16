# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Keeps a namesake from passing for a needed gem, and the boot hook from outliving this gem. See Removal.
    module UninstallerPatch
      extend Patch

      patches "Gem::Uninstaller", files: %w[rubygems/uninstaller]
      overrides dependencies_ok?: 1, uninstall_gem: 1

      def dependencies_ok?(spec, ...) = super(spec, ...) && (@force_ignore || !Removal.needed?(spec))

      def uninstall_gem(spec, ...)
        return Removal.of_plugin(self) { super(spec, ...) } if spec.name == NAME

        super(spec, ...).tap { Gem.path.union([spec.base_dir]).each { |home| Namesakes.review(spec.name, home) } }
      end

      apply
    end
  end
end
