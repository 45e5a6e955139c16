# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What Bundler takes from a hand-written block: all that it has of what any release of its gems needs.
    class BlockNames
      # Whether an update leaves each gem of the default source there, while the Gemfile is unchanged.
      UPDATES_IN_PLACE = Gem::Version.new(Bundler::VERSION) >= Gem::Version.new("2.5.11")

      def initialize(project, listing)
        @project = project
        @listing = listing
      end

      def all
        found = []
        level = asked = own_lines.map(&:name)
        until level.empty? || !@listing.source.dependency_api_available?
          level.each { |name| @listing.request(name) }
          found += level.select { |name| @listing.specs(name).any? }
          level = level.flat_map { |name| plain_needs(name) }.uniq - asked
          asked += level
        end
        found - @project.dependencies.map(&:name) - staying
      end

      private

      def named?(name) = @project.declarations.named(name)
      def own_lines = @project.dependencies.select { |line| line.source == @listing.source && !named?(line.name) }

      def staying
        UPDATES_IN_PLACE && @project.watch.says(:nothing_changed?) ? @project.lock.names_at(@project.global) : []
      end

      def plain_needs(name)
        gems = @listing.specs(name).map { |spec| @listing.described(spec) || @listing.gem_for(spec) }
        needs = gems.flat_map(&:listed_dependencies).reject { |it| it.named? || it.name == NAME }
        needs.map(&:name).uniq.reject { |it| named?(it) }
      end
    end
  end
end
