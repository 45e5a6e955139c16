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
        ParallelInstallerPatch.prepare(specs.reject do |spec|
                                         spec.name == "bundler" || skipped.include?(spec.name)
                                       end, force)
        super
      end

      def self.prepare(specs, force)
        remote = specs.select { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        remote.group_by { |spec| Project.of(spec.source)&.parts }.each do |parts, own|
          BundleError.explaining { parts.installer.prepare(own, force:) } if parts
        end
      end

      apply
    end
  end
end
