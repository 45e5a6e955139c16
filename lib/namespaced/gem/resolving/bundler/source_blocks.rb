# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps Bundler's rule for hand-written source blocks: a gem that a block's gems depend on, and
    # that its source has, comes from there for everyone, unless the Gemfile says otherwise.
    class SourceBlocks
      def initialize(project, resolution)
        @project = project
        @resolution = resolution
        @ledger = resolution.ledger
        @shelf = resolution.shelf
        @declared = project.declared
      end

      # A name that two blocks offer is left to become a conflict.
      def declare
        blocks = @project.origins.blocks.select { |origin, _| Native.source_identity(origin) }
        blocks.each_key { |origin| @ledger.declare_block(origin) }
        offers = blocks.flat_map { |origin, names| offered(origin, names).map { |name| [name, origin] } }
        offers.group_by(&:first).each_value { |same| @ledger.declare(*same.first) if same.one? }
      end

      private

      def offered(origin, names)
        return locked_at(origin) if @shelf.offline?

        seen = names.dup
        found = []
        until names.empty?
          asked = dependencies_of(origin, names) - seen
          seen.concat(asked)
          asked.each { |name| @shelf.request(origin, name) }
          found.concat(names = asked.select { |name| @shelf.has?(origin, name) })
        end
        found
      end

      def dependencies_of(origin, names)
        names.each { |name| @shelf.request(origin, name) }
        names.flat_map { |name| @shelf.plain_dependencies(origin, name) }.uniq.select { |name| open?(name, origin) }
      end

      def locked_at(origin)
        @project.lock.names.select { |name| @project.origins.locked(name) == origin && open?(name, origin) }
      end

      def open?(name, origin) = !@declared.key?(name) && @resolution.probes?(origin, name)
    end
  end
end
