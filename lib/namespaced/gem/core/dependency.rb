# frozen_string_literal: true

module Namespaced
  module Gem
    Dependency = Native::Dependency

    # A dependency after translation: a plain name, and the origin if the gem named one. The core defines
    # the class; these methods convert to and from RubyGems' objects.
    class Dependency
      def self.parse(name, requirement = nil) = from(::Gem::Dependency.new(name, requirement))

      def self.from(dependency)
        checked(dependency.name, dependency.requirement.to_s, dependency.type, Settings.current)
      end

      # For a gem that has nothing to do with namespaces, whose names are the running tool's to judge.
      def self.plain(dependency) = unchecked(dependency.name, dependency.requirement.to_s, dependency.type)

      # The URL of the source that the gem named, or nil.
      def source = origin.url

      def requirement = ::Gem::Requirement.new(requirements)

      def to_plain(key = name) = ::Gem::Dependency.new(key, requirements, type)

      def met_by?(installed) = requirement.satisfied_by?(installed.version) && installed.from?(recorded_origin)

      # Built gems depend on this plugin, and the copy that is running will do.
      def met_by_plugin? = name == NAME && runtime? && !named? && requirement.satisfied_by?(::Gem::Version.new(VERSION))
    end
  end
end
