# frozen_string_literal: true

# Bundler 4.1's `override NAME, with:, in:`. The resolver and an install see other dependencies than the lockfile.
require "bundler"

module ImitatedOverride
  Rule = Struct.new(:target, :replacement, :asker)
  Needs = Struct.new(:dependencies) { alias_method :runtime_dependencies, :dependencies }

  class << self
    attr_accessor :rules

    def apply(asker, dependencies)
      dependencies.flat_map do |dependency|
        rule = rules.to_a.find { |it| it.asker == asker && it.target == dependency.name }
        rule ? Array(rule.replacement).map { |name| Gem::Dependency.new(name) } : dependency
      end
    end
  end

  module Dsl
    def initialize
      super
      ImitatedOverride.rules = []
    end
  end

  module Materialization
    def dependencies = ImitatedOverride.apply(dep.name, super.map(&:first)).product([platform])
  end

  module Candidate
    def dependencies = ImitatedOverride.apply(@spec_group.name, super)
  end

  module Sources
    def find_source_requirements
      sources.default_source.add_dependency_names(ImitatedOverride.rules.filter_map(&:replacement))
      super
    end
  end

  module Order
    def tsort_each_child(spec, &) = super(overridden(spec), &)
    def validate_deps(spec) = super(overridden(spec))
    def overridden(spec) = Needs.new(ImitatedOverride.apply(spec.name, spec.runtime_dependencies))
  end

  Bundler::Dsl.define_method(:override) do |target, **how|
    names = [target, *how.values].compact
    raise ArgumentError, "#{names} are not all gem names" unless names.all?(/\A[\w.-]+\z/)

    ImitatedOverride.rules << Rule.new(target, how[:with], how[:in]) if how.key?(:with)
  end
  Bundler::Dsl.prepend(Dsl)
  Bundler::Materialization.prepend(Materialization)
  Bundler::Resolver::Candidate.prepend(Candidate)
  Bundler::Definition.prepend(Sources)
  Bundler::SpecSet.prepend(Order)
end
