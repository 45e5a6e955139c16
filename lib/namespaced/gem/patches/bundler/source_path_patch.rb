# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives the gemspecs of path and git gems plain dependency names.
    module SourcePathPatch
      # In the gemspec that Bundler has written out for a git gem.
      SERIALISED = %r{%q<[^>]*[@:/]|"namespaced_dependencies"}

      # Whether a gemspec that has been loaded names a namespaced gem.
      def namespaced? = @namespaced

      # Bundler wraps a git gem's gemspec, and loads it only when it has to.
      def self.gemspec(spec) = spec.is_a?(::Gem::Specification) ? spec : spec.send(:_remote_specification)

      private

      def load_spec_files
        super.tap do |index|
          named = index.select { |spec| namespaced_spec?(spec) }
          Bundle.translating_errors { named.each { |spec| SpecDependencies.flatten(SourcePathPatch.gemspec(spec)) } }
          @namespaced = named.any?
          Restart.signal if @namespaced
        end
      end

      def namespaced_spec?(spec)
        spec.is_a?(::Gem::Specification) ? SpecDependencies.namespaced?(spec) : SERIALISED.match?(Files.read(spec.loaded_from))
      end
    end
  end
end
