# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Index files, each fetched once, in the background, and revalidated against a cache on disk.
    class IndexFiles
      GZIP = %w[Accept-Encoding gzip].freeze

      def initialize(http, cache)
        @http = http
        @cache = cache
        @jobs = {}
      end

      # The job that yields the file's body, and gives the block's result, or nil for "not here".
      def job(origin, path, limit, &parser)
        @jobs[[origin, path]] ||= begin
          url = "#{origin}/#{path}"
          validator, old_body = @cache.read(url)
          @http.get(origin, path, limit:, headers: [GZIP, validator].compact.to_h) do |request|
            receive(request, url, old_body, &parser)
          end
        end
      end

      private

      def receive(request, url, old_body)
        body = nil
        return unless request.perform { body = String.new }

        parsed = yield body || old_body || ""
        @cache.write(url, body, request.response["etag"], request.response["last-modified"]) if body
        parsed
      rescue FetchError
        raise
      rescue Error => e
        raise FetchError.new("#{e.message}. Check the URL, or tell the server's operator", 200), cause: nil
      end
    end
  end
end
