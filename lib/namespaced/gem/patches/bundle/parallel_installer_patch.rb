# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs BundleInstallation first, so that a refusal leaves nothing half installed.
    module ParallelInstallerPatch
      ruby2_keywords def call(installer, specs, *arguments)
        _jobs, _standalone, force, options = arguments
        skipped = options.is_a?(Hash) ? options[:skip].to_a : []
        BundleInstallation.prepare(specs.reject { |spec| skipped.include?(spec.name) }, force:)
        super
      end
    end
  end
end
