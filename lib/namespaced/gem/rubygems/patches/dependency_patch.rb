# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The API's additions to Gem::Dependency. Nothing is memoised, so nothing reaches YAML or Marshal.
    module DependencyPatch
      extend Patch

      patches "Gem::Dependency"
      overrides to_specs: 0

      def uri_gem? = UriDependency.uri?(name)

      def uri_dependency = uri_gem? ? UriDependency.parse(name) : nil

      # Behind Kernel#gem and Gem::Specification.find_by_name. RubyGems raises when nothing is found.
      def to_specs(...)
        return super unless GemName.uri_like?(name)

        specs = InstalledGem.specs_for(self)
        return super if specs.empty?

        require_relative "specification_patch"
        specs.map { |spec| spec.dup.extend(SpecificationPatch) }
      end

      apply
    end
  end
end
