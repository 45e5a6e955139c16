# frozen_string_literal: true

module Namespaced
  module Gem
    # Starts `gem`'s requests to sources, a bounded number for each server.
    class HttpClient
      def initialize(session)
        @session = session
        @transport = GemTransport.new
        @credentials = Hash.new { |found, origin| found[origin] = session.credentials(origin) }
        limit = Settings.current.connections
        @workers = Hash.new { |workers, server| workers[server] = Workers.new(limit) }
        @throttles = Hash.new { |throttles, server| throttles[server] = Throttle.new(limit) }
      end

      # Returns a job that yields the HttpRequest on a worker thread.
      def get(origin, path, limit:, headers: {})
        @session.contact(origin)
        fetch = Native::Fetch.new(origin.url, path, !@credentials[origin].nil?)
        request = HttpRequest.new(@transport, fetch, headers, limit:, credentials: @credentials[origin])
        @session.adapter.debug("GET #{origin.url}/#{path}")
        server = origin.url[%r{\A\w+://[^/]*}]
        request.throttle = @throttles[server]
        @workers[server].submit { yield request }
      end
    end
  end
end
