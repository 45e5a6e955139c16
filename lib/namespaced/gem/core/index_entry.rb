# frozen_string_literal: true

module Namespaced
  module Gem
    # What a gem in an index shares, whoever fetched it: its package can say more than its entry does.
    module IndexEntry
      # "VERSION" or "VERSION-PLATFORM", of any gem.
      def self.number(gem) = gem.full_name.delete_prefix("#{gem.name}-")

      def full_name
        @full_name ||=
          [name, version, content_address || (platform unless platform == ::Gem::Platform::RUBY)].compact.join("-")
      end

      # Whether #dependencies may lack some of these types that only the package shows.
      def unread?(types = [:runtime])
        return false if @read || problem || types.empty?

        types.include?(:development) || dependencies.any? { |dependency| dependency.name == NAME }
      end

      # Whether the index itself gives a dependency a URI name, which stock tools cannot read.
      def uri_names? = !problem.nil? || listed_dependencies.any?(&:named?)

      def listed_dependencies = @listed || dependencies

      # Takes the dependencies of the package itself. True if the index had left some out.
      def read(own_dependencies)
        @listed = dependencies unless @read
        known = Dependency.merge(dependencies).map { |dependency| key(dependency) }
        @dependencies = own_dependencies
        @read = true
        dependencies.any? { |dependency| dependency.runtime? && !known.include?(key(dependency)) }
      end

      private

      def key(dependency) = [dependency.name, dependency.origin, dependency.requirement]
    end
  end
end
