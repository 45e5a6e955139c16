# frozen_string_literal: true

module Namespaced
  module Gem
    # What each source says about its gems.
    class Catalog
      def initialize(session)
        @session = session
        @files = IndexFiles.new(session)
        @compact = {}
        @cached = {}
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
        found = compact_url?(source) ? explaining(source, name) { compact_info(source, name) } : :not_compact
        return (@marshal_indexes[source] ||= MarshalIndex.new(source, @session)).info(name) if found == :not_compact

        found unless found.nil? || found.empty?
      end

      # The releases as last fetched, for a run without the network.
      def cached_info(source, name)
        @cached[[source, name]] ||=
          @files.cached_body(source, "info/#{name}")&.then { |body| CompactIndex.parse_info(body, name:, source:) }
      end

      # nil if the source has no such file.
      def versions(source)
        explaining(source) do
          @files.job(source, "versions", Native::VERSIONS_LIMIT) { |body| CompactIndex.parse_versions(body) }.value
        end
      end

      # The error for a gem that its namespace does not have.
      def missing(source, name)
        Error.new("Could not find #{Native.label(name, source)}: #{@session.http.url(source, "info/#{name}")} " \
                  "answered 404 or lists no release. #{suggestion(source, name)}")
      end

      private

      def compact_url?(source) = source.start_with?("http") && !@marshal_indexes.key?(source)

      def info_job(source, name)
        @files.job(source, "info/#{name}", Native::INFO_LIMIT) do |body|
          CompactIndex.parse_info(body, name:, source:).tap { @compact[source] = true }
        end
      end

      # A static server answers 404, or 403 if it is a bucket, for an index that it does not have.
      def compact_info(source, name)
        info_job(source, name).value || (:not_compact unless compact?(source))
      rescue FetchError => e
        e.status == 403 && !compact?(source) ? :not_compact : raise
      end

      def compact?(source)
        return true if !@session.user_source?(source) || Gem.namespace_url?(source)

        @compact.fetch(source) do
          @compact[source] = @files.exist?(source, "versions") || !@files.exist?(source, "specs.4.8.gz")
        end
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
      rescue FetchError => e
        url = @session.http.url(source, name ? "info/#{name}" : "versions")
        what = name ? Native.label(name, (source if Gem.namespace_url?(source))) : "the gems of #{source}"
        raise Error, "Could not look up #{what} at #{url}: #{e.message}.", cause: nil
      end
    end
  end
end
