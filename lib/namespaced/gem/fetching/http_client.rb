# frozen_string_literal: true

module Namespaced
  module Gem
    # Starts requests to sources, with their mirrors and credentials, a bounded number for each server.
    class HttpClient
      def initialize(session)
        @session = session
        @connections = GemConnections.new(session.host)
        limit = Settings.current.connections
        @workers = Hash.new { |workers, server| workers[server] = Workers.new(limit) }
      end

      # The URL that is contacted for +path+, for messages.
      def url(source, path) = "#{Native.source_url(@session.endpoint(source))}/#{path}"

      # Returns a job that yields the Request on a worker thread.
      def get(source, path, limit:, headers: {})
        @session.contact(source)
        endpoint = @session.endpoint(source)
        base = Native.source_url(endpoint)
        authorization = @session.authorization(endpoint)
        fetch = Native::Fetch.new(base, path, !authorization.nil?, @session.host.retries)
        request = HttpRequest.new(@connections, fetch, headers, authorization, limit)
        @session.host.debug("GET #{base}/#{path}")
        @workers[base[%r{\A\w+://[^/]*}]].submit { yield request }
      end
    end
  end
end
