# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # One call of a Bundler fetcher. Left alone, it would split a URI name at the first colon, and ask its source for
    # every name that any release mentions. So the index lines that matter are held back from it, and read afterwards.
    class IndexFetch
      NAMESPACED_LINE = /#{IndexLine::URI_NAME}|\A[^|]*[ ,]#{NAME}:/o

      # A held line travels as the only metadata of a row without dependencies.
      HELD = :namespaced_line
      ROW_NAME = 0
      ROW_METADATA = 4

      class << self
        # Bundler parses on worker threads, and reads one source at a time.
        attr_accessor :current
      end

      # +remote+ is the source's RemoteSpecs. Without one, Bundler follows the dependencies of plain releases.
      def initialize(remote)
        @remote = remote
        @namespaced = false
      end

      # Whether some release has a URI name, or this plugin, among its dependencies.
      def namespaced? = @namespaced

      def run
        require_relative "../patches/fetching"
        IndexLine.holder = IndexFetch.current = self
        yield
      ensure
        IndexLine.holder = IndexFetch.current = nil
      end

      # The row that Bundler gets in place of +line+. nil if it is to parse that itself.
      def hold(line)
        namespaced = NAMESPACED_LINE.match?(line.b)
        @namespaced ||= namespaced
        ["0", nil, [], [[HELD, line]]] if namespaced || @remote
      end

      # The rows from a Compact Index. The block is Bundler's own fetch of +names+.
      def compact_rows(fetcher, names, &)
        rows = @remote ? @remote.compact_rows(fetcher, names, &) : yield(names)
        return unless rows

        held, others = rows.partition { |row| held_line(row) }
        @remote ? others + read(held) : others
      end

      # What to ask the dependency API for, where +names+ are the dependencies in its last answer.
      def further(names)
        @namespaced ||= names.any? { |name| GemName.needs_plugin?(name) }
        @remote || namespaced? ? [] : names
      end

      private

      def held_line(row)
        key, line = row[ROW_METADATA]&.first
        line if key == HELD
      end

      def read(held)
        IndexLine.holder = nil
        by_name = held.group_by { |row| row[ROW_NAME] }
        by_name.flat_map { |name, rows| @remote.rows(name, rows.map { |row| held_line(row) }) }
      end
    end
  end
end
