# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs a project's Preflight first, because Bundler's workers print a backtrace with every error.
    module ParallelInstallerPatch
      def call
        specs = @specs.reject(&:installed?).map(&:spec).reject { |spec| spec.name == "bundler" }
        specs.select! { |spec| spec.source.is_a?(::Bundler::Source::Rubygems) }
        project = specs.filter_map { |spec| spec.source.namespaced_project }.find(&:engaged?)
        Bundle.translating_errors { project&.preflight&.run(specs, @force) }
        super
      end
    end
  end
end
