# frozen_string_literal: true

module Namespaced::Gem
  # The core's dependency: a plain name with a requirement, and the origin if a URI name gave one. These methods
  # convert it to and from RubyGems' objects. Everywhere else it is called Dependency.
  class Native::Dependency
    class << self
      # +requirement+ is in any form that RubyGems takes.
      def parse(name, requirement = nil) = from(Gem::Dependency.new(name, requirement))

      def from(dependency) = checked(dependency.name, dependency.requirement.to_s, dependency.type, Settings.current)

      # For a gem that has nothing to do with namespaces, whose names are the running tool's to judge.
      def plain(dependency) = unchecked(dependency.name, dependency.requirement.to_s, dependency.type)
    end

    def requirement = @requirement ||= Gem::Requirement.new(requirements)
    def to_plain(plain_name = name) = Gem::Dependency.new(plain_name, requirements, type)
    def met_by_plugin? = met_by?(VERSION)
  end
end
