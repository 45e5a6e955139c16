# frozen_string_literal: true

module Namespaced
  module Gem
    # Index files, each fetched once, in the background, and revalidated against a cache on disk.
    class IndexFiles
      def initialize(session)
        @session = session
        @jobs = {}
      end

      # The job that yields the file's body, and gives the block's result, or nil for "not here".
      def job(source, path, limit, &parser)
        @jobs[[source, path]] ||= begin
          url = "#{source}/#{path}"
          etag, last_modified, old_body = cached(url)
          @session.http.get(source, path, limit:, headers: headers(etag, last_modified)) do |request|
            receive(request, url, old_body, &parser)
          end
        end
      end

      # The body as last fetched, for a run without the network.
      def cached_body(source, path) = cached("#{source}/#{path}")&.last

      # Whether the server has a file. Stops at the first byte of it.
      def exist?(source, path)
        @session.http.get(source, path, limit: Native::VERSIONS_LIMIT) do |request|
          catch(:found) { request.perform { throw :found, true } }
        rescue FetchError
          false
        end.value
      end

      private

      def headers(etag, last_modified)
        validator = { "If-None-Match" => etag, "If-Modified-Since" => last_modified }.find do |_, value|
          value.to_s != ""
        end
        [%w[Accept-Encoding gzip], validator].compact.to_h
      end

      def receive(request, url, old_body)
        body = nil
        return unless request.perform { body = String.new }

        yield(body || old_body || "").tap { store(url, request.response, body) if body }
      rescue FetchError
        raise
      rescue Error => e
        raise FetchError, "#{e.message}. Check the URL, or tell the server's operator", cause: nil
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
