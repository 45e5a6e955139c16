# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # One call of a Bundler fetcher. Left alone, it would split a URI name at the first colon, and ask its source for
    # every name that any release mentions. So the index lines that matter are held back from it, and read afterwards.
    class IndexFetch
      TELLING = /#{IndexLine::URI_NAME}|\A[^|]*[ ,]#{NAME}:/o
      HELD = :namespaced_line

      class << self
        # Bundler parses on worker threads, and reads one source at a time.
        attr_accessor :current

        # A fetch in a project that has shown nothing namespaced. If this does, a RemoteSpecs fetches its names again.
        def plain(watch, &)
          fetch = new(nil)
          index = fetch.run(&)
          return index unless fetch.telling?

          BundleError.translating { watch.engage }
          Bundler::Index.new
        end
      end

      # Without a +listing+, Bundler follows the dependencies of plain releases.
      def initialize(listing)
        @listing = listing
      end

      # Whether some release has a URI name, or this plugin, among its dependencies.
      def telling? = @telling

      def run
        require_relative "../patches/fetching"
        IndexLine.holder = IndexFetch.current = self
        yield
      ensure
        IndexLine.holder = IndexFetch.current = nil
      end

      # The row, with no dependencies, that Bundler gets in place of +line+. nil if it is to parse that itself.
      def hold(line)
        telling = TELLING.match?(line.b)
        @telling ||= telling
        ["0", nil, [], [[HELD, line]]] if telling || @listing
      end

      # The rows from a Compact Index. The block is Bundler's own fetch of +names+.
      def compact_rows(fetcher, names, &)
        rows = @listing ? @listing.compact_rows(fetcher, names, &) : yield(names)
        held, others = rows&.partition { |row| row.dig(4, 0, 0) == HELD }
        return others unless rows && @listing

        IndexLine.holder = nil
        by_name = held.group_by(&:first).transform_values { |same| same.map { |row| row.dig(4, 0, 1) } }
        others + by_name.flat_map { |name, lines| @listing.rows(name, lines) }
      end

      # What to ask the dependency API for, where +names+ are the dependencies in its last answer.
      def further(names)
        @telling ||= names.any? { |name| GemName.needs_plugin?(name) }
        @listing || telling? ? [] : names
      end
    end
  end
end
