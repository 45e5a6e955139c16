# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What Bundler takes from a hand-written block: all that it has of what any release of its gems needs.
    class BlockNames
      # Whether an update leaves each gem of the default source there, while the Gemfile is unchanged.
      UPDATES_IN_PLACE = Gem::Version.new(Bundler::VERSION) >= Gem::Version.new("2.5.11")

      # +remote+ is the block's RemoteSpecs.
      def initialize(remote, declarations, definitions)
        @remote = remote
        @declarations = declarations
        @definitions = definitions
      end

      def all = @all ||= reachable - @declarations.dependencies.map(&:name) - staying

      private

      def named?(name) = @declarations.named(name)

      def own_names
        lines = @declarations.dependencies.reject { |line| named?(line.name) }
        lines.select { |line| line.source == @remote.source }.map(&:name)
      end

      def reachable
        found = []
        level = asked = own_names
        until level.empty? || !@remote.source.dependency_api_available?
          found += listed(level)
          level = level.flat_map { |name| plain_needs(name) }.uniq - asked
          asked += level
        end
        found
      end

      def listed(names)
        names.each { |name| @remote.request(name) }
        names.select { |name| @remote.specs(name).any? }
      end

      def staying
        return [] unless UPDATES_IN_PLACE && @definitions.current?

        @definitions.locked.names_at(@declarations.sources.global_rubygems_source)
      end

      def plain_needs(name)
        gems = @remote.specs(name).map { |spec| @remote.described(spec) || @remote.gem_for(spec) }
        needs = gems.flat_map(&:listed_dependencies).reject { |it| it.named? || it.name == NAME }
        needs.map(&:name).uniq.reject { |it| named?(it) }
      end
    end
  end
end
