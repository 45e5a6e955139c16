# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # What each namespace says about its gems, under `gem`.
    class Catalog
      # What servers without a Compact Index answer on its paths. A 200 here is a page that is no index.
      NO_COMPACT_INDEX = [200, 400, 403, 405, 501].freeze

      def initialize(http, cache)
        @http = http
        @cache = cache
        @files = IndexFiles.new(http, cache)
        @infos = {}
        @cached = {}
        @compact = {}
      end

      # Starts fetching, so that a later #info need not wait. A failure is kept for that call.
      def request(origin, name)
        info_job(origin, name)
      rescue Error
        nil
      end

      # The gem's releases, or nil if the source says for certain that it has none.
      def info(origin, name)
        @infos.fetch([origin, name]) do |key|
          @infos[key] = explaining(origin, "info/#{name}", origin.label(name)) { current_info(origin, name) }
        end
      end

      # The releases as last fetched, for a run without the network.
      def cached_info(origin, name)
        @cached[[origin, name]] ||= begin
          _, body = @cache.read("#{origin}/info/#{name}")
          CompactIndex.parse_info(body, name:, origin:) unless body.to_s.empty?
        end
      end

      # nil if the source has no such file.
      def versions(origin) = explaining(origin, "versions", "the gems of #{origin}") { versions_job(origin).value }

      # Whether the source is to be read as a Compact Index, going by the gem +name+. A namespace is unless it
      # answers on another API, so that a misspelled one gets the error that says so.
      def compact?(origin, name)
        @compact.fetch(origin) do
          @compact[origin] = explaining(origin, "info/#{name}", origin.label(name)) do
            served?(info_job(origin, name)) || served?(versions_job(origin)) || (origin.namespace? && !older?(origin))
          rescue FetchError
            origin.namespace? || raise
          end
        end
      end

      # The error for a gem that its namespace does not have.
      def missing(origin, name) = NotFound.new(Native.not_found(origin, name, answer(versions_job(origin)).first))

      private

      def info_job(origin, name)
        @files.job(origin, "info/#{name}", Native::INFO_LIMIT) { |body| CompactIndex.parse_info(body, name:, origin:) }
      end

      def versions_job(origin)
        @files.job(origin, "versions", Native::VERSIONS_LIMIT) { |body| CompactIndex.parse_versions(body) }
      end

      def current_info(origin, name)
        certain_info(origin, name).tap { |found| @cache.note(origin, name, false) unless found }
      end

      # The `versions` file is fetched only where the answer alone leaves a doubt.
      def certain_info(origin, name)
        found, refusal = answer(info_job(origin, name))
        return found if found && !found.empty? && !name.include?(".")

        listed, = answer(versions_job(origin))
        found if Native.holds?(name, found&.native, listed, !refusal.nil?)
      rescue FetchError
        raise
      rescue Error => e
        raise refusal || FetchError.new(e.message)
      end

      # The file, and the error if it was a 403.
      def answer(job)
        [job.value]
      rescue FetchError => e
        e.status == 403 ? [nil, e] : raise
      end

      def served?(job)
        !job.value.nil?
      rescue FetchError => e
        raise unless NO_COMPACT_INDEX.include?(e.status)

        false
      end

      # Whether the source has the Marshal files or the dependency API, going by the first bytes of each.
      def older?(origin)
        { "specs.4.8.gz" => "\x1F\x8B", "api/v1/dependencies?gems=" => "\x04\b" }.any? do |path, start|
          @http.get(origin, path, limit: Native::VERSIONS_LIMIT) { _1.beginning(2) }.value&.b == start.b
        rescue FetchError
          false
        end
      end

      def explaining(origin, path, subject)
        yield
      rescue FetchError => e
        raise e, "Could not look up #{subject} at #{origin.url}/#{path}: #{e.message}.", cause: nil
      end
    end
  end
end
