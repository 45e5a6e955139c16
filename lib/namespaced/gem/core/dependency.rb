# frozen_string_literal: true

module Namespaced
  module Gem
    # A dependency after translation: a plain name, and +source+ if the gem named one.
    # +found+ is empty, or holds the origin where an earlier install found a plain dependency.
    Dependency = Struct.new(:name, :source, :requirements, :type, :found) do
      def self.from(dependency)
        build(Settings.current.parse_need(dependency.name, dependency.requirement.to_s), dependency.type)
      end

      def self.parse(name, requirement = nil) = from(::Gem::Dependency.new(name, requirement))
      def self.build(row, type = :runtime) = new(row[0], row[1], row[2], type, [])

      def runtime? = type == :runtime
      def requirement = ::Gem::Requirement.new(requirements)
      def label = Native.label(name, source)
      def met_by?(installed) = requirement.satisfied_by?(installed.version) && installed.from?(source || found.first)
      def with(**changes) = dup.tap { |copy| changes.each { |key, value| copy[key] = value } }

      def selects?(version, prerelease: false)
        ::Gem::Dependency.new(name, requirements).match?(name, version, prerelease)
      end
    end
  end
end
