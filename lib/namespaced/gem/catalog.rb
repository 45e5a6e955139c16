# frozen_string_literal: true

module Namespaced
  module Gem
    # The indexes of sources, each file fetched once, in the background, and revalidated against a cache.
    class Catalog
      def initialize(session)
        @session = session
        @jobs = {}
        @compact = {}
        @marshal_indexes = {}
      end

      # Starts fetching, so that a later #info need not wait. A failure is kept for that call.
      def request(source, name)
        info_job(source, name) if compact_url?(source)
      rescue Error
        nil
      end

      # The gem's releases, or nil if the source says for certain that it has none.
      def info(source, name)
        return marshal_index(source).info(name) unless compact_url?(source)

        found = explaining(source, name) { compact_info(source, name) }
        return marshal_index(source).info(name) if found == :not_compact

        found unless found.nil? || found.empty?
      end

      # The releases as last fetched, for a run without the network.
      def cached_info(source, name)
        body = cached(source, "info/#{name}")&.last
        @jobs[[:cached, source, name]] ||= body && CompactIndex.parse_info(body, name:, source:)
      end

      # nil if the source has no such file.
      def versions(source)
        explaining(source) do
          job(source, "versions", Native::VERSIONS_LIMIT) { |body| CompactIndex.parse_versions(body) }.value
        end
      end

      # The error for a gem that its namespace does not have.
      def missing(source, name)
        Error.new("Could not find #{Native.label(name, source)}: #{@session.http.url(source, "info/#{name}")} " \
                  "answered 404 or lists no release. #{suggestion(source, name)}")
      end

      private

      def compact_url?(source) = source.start_with?("http") && !@marshal_indexes.key?(source)
      def marshal_index(source) = @marshal_indexes[source] ||= MarshalIndex.new(source, @session)

      def info_job(source, name)
        job(source, "info/#{name}", Native::INFO_LIMIT) do |body|
          CompactIndex.parse_info(body, name:, source:).tap { @compact[source] = true }
        end
      end

      # A static server answers 404, or 403 if it is a bucket, for an index that it does not have.
      def compact_info(source, name)
        info_job(source, name).value || (:not_compact unless compact?(source))
      rescue Http::Failure => e
        e.message.include?("(403)") && !compact?(source) ? :not_compact : raise
      end

      def compact?(source)
        return true if !@session.user_source?(source) || source.include?("/@")

        @compact.fetch(source) { @compact[source] = answers?(source, "versions") || !answers?(source, "specs.4.8.gz") }
      end

      # Stops at the first byte of the body.
      def answers?(source, path)
        @session.http.get(source, path, limit: Native::VERSIONS_LIMIT) do |request|
          catch(:answered) { request.perform { throw :answered, true } }
        rescue Http::Failure
          false
        end.value
      end

      def suggestion(source, name)
        names = versions(source)&.names
        return "The server has no namespace at #{source} either. Check its spelling and the server." unless names

        close = Native.close_names(name, names).map { |other| Native.label(other, source) }
        close.empty? ? "See what is there with: gem search #{source}/" : "Did you mean #{close.join(" or ")}?"
      rescue Error
        "Check its spelling."
      end

      def explaining(source, name = nil)
        yield
      rescue Http::Failure => e
        url = @session.http.url(source, name ? "info/#{name}" : "versions")
        what = name && source.include?("/@") ? Native.label(name, source) : name || "the gems of #{source}"
        raise Error, "Could not look up #{what} at #{url}: #{e.message}.", cause: nil
      end

      def job(source, path, limit, &parser)
        @jobs[[source, path]] ||= begin
          etag, last_modified, old_body = cached(source, path)
          headers = { "Accept-Encoding" => "gzip", "If-None-Match" => etag, "If-Modified-Since" => (last_modified if etag == "") }
          @session.http.get(source, path, limit:, headers: headers.reject { |_, value| value.to_s.empty? }) do |request|
            receive(request, "#{source}/#{path}", old_body, &parser)
          end
        end
      end

      def receive(request, url, old_body)
        body = nil
        return unless request.perform { body = String.new }

        yield(body || old_body || "").tap { store(url, request.response, body) if body }
      rescue Http::Failure
        raise
      rescue Error => e
        raise Http::Failure, "#{e.message}. Check the URL, or tell the server's operator", cause: nil
      end

      def cache_file(url) = File.join(@session.cache_directory, "index", Native.checksum(url))

      def cached(source, path)
        url = "#{source}/#{path}"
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
