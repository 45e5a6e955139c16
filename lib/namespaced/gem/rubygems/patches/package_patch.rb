# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Builds a gem with its namespaced dependencies in metadata. See Build.
    module PackagePatch
      extend Patch

      patches "Gem::Package", files: %w[rubygems/package]
      overrides build: 0

      ruby2_keywords def build(*arguments)
        @spec = Build.without_plugin(@spec)
        return super unless Build.needed?(@spec)

        skip_validation, strict_validation = arguments
        @spec = Build.new(@spec).packed { |spec| spec.validate(true, strict_validation) unless skip_validation }
        super(true, false, *arguments.drop(2))
      end

      apply
    end
  end
end
