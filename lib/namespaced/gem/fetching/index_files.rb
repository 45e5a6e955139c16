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
      def job(origin, path, limit, &parser)
        @jobs[[origin, path]] ||= begin
          url = "#{origin}/#{path}"
          etag, last_modified, old_body = @session.cache.read(url)
          @session.http.get(origin, path, limit:, headers: headers(etag, last_modified)) do |request|
            receive(request, url, old_body, &parser)
          end
        end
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

      def store(url, response, body)
        @session.cache.write(url, body, etag: response["etag"].to_s, last_modified: response["last-modified"].to_s)
      end
    end
  end
end
