# frozen_string_literal: true

module Namespaced
  module Gem
    # Index files, each fetched once, in the background, and revalidated against a cache on disk.
    class IndexFiles
      ABSENT = ""

      def initialize(session)
        @session = session
        @jobs = {}
      end

      # The job that yields the file's body, and gives the block's result, or nil for "not here".
      def job(origin, path, limit, &parser)
        @jobs[[origin, path]] ||= begin
          url = "#{origin}/#{path}"
          etag, last_modified, old_body = cached(url)
          @session.http.get(origin, path, limit:, headers: headers(etag, last_modified)) do |request|
            receive(request, url, old_body, &parser)
          end
        end
      end

      # The body as last fetched, for a run without the network. It is ABSENT if the answer was "not here".
      def cached_body(origin, path) = cached("#{origin}/#{path}")&.last

      # The source has said for certain that it has no such file.
      def note_absent(origin, path)
        store("#{origin}/#{path}", {}, ABSENT) unless cached_body(origin, path) == ABSENT
      end

      private

      def headers(etag, last_modified)
        validators = { "If-None-Match" => etag, "If-Modified-Since" => last_modified }
        validator = validators.find { |_, value| value.to_s != "" }
        [%w[Accept-Encoding gzip], validator].compact.to_h
      end

      def receive(request, url, old_body)
        body = nil
        return unless request.perform { body = String.new }

        parsed = yield body || old_body || ""
        store(url, request.response, body) if body
        parsed
      rescue FetchError
        raise
      rescue Error => e
        raise FetchError.new("#{e.message}. Check the URL, or tell the server's operator", 200), cause: nil
      end

      def cache_file(url) = File.join(@session.cache_directory, "index", Native.checksum(url))

      def cached(url)
        file = Files.read(cache_file(url))
        etag, last_modified, offset = file && Native.unseal(url, file)
        [etag, last_modified, file.byteslice(offset..)] if offset
      end

      def store(url, response, body)
        Files.write(cache_file(url), Native.seal(url, response["etag"].to_s, response["last-modified"].to_s, body))
      rescue SystemCallError
        nil # The cache only saves time.
      end
    end
  end
end
