# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Runs Installer first, so that a refusal leaves nothing half installed.
    module ParallelInstallerPatch
      extend Patch

      patches_singleton_of "Bundler::ParallelInstaller", files: %w[bundler/installer]
      overrides call: 0

      ruby2_keywords def call(installer, specs, *arguments)
        _jobs, _standalone, force, options = arguments
        skipped = options.is_a?(Hash) ? options[:skip].to_a : []
        Installer.prepare(specs.reject { |spec| skipped.include?(spec.name) }, force:)
        super
      end

      apply
    end
  end
end
