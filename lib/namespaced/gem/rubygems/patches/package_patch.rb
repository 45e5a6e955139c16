# frozen_string_literal: true

module Namespaced
  module Gem
    # Builds a gem with its namespaced dependencies in metadata. See GemBuild.
    module PackagePatch
      extend Patch

      patches "Gem::Package", files: %w[rubygems/package]
      overrides build: 0

      ruby2_keywords def build(*arguments)
        @spec = GemBuild.without_plugin(@spec)
        return super unless GemBuild.needed?(@spec)

        skip_validation, strict_validation = arguments
        @spec = GemBuild.new(@spec).packed { |spec| spec.validate(true, strict_validation) unless skip_validation }
        super(true, false, *arguments.drop(2))
      end

      apply
    end
  end
end
