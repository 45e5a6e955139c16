# frozen_string_literal: true

module Namespaced
  module Gem
    # Starts requests to sources, a bounded number for each server.
    class HttpClient
      def initialize(session)
        @session = session
        @adapter = session.adapter
        @endpoints = {}
        @failures = {}
        limit = Settings.current.connections
        @workers = Hash.new { |workers, server| workers[server] = Workers.new(limit) }
      end

      # The URL that is contacted for +path+, for messages.
      def url(origin, path) = "#{@endpoints[origin]&.url || origin.url}/#{path}"

      # Returns a job that yields the HttpRequest on a worker thread.
      def get(origin, path, limit:, headers: {})
        @session.contact(origin)
        endpoint = endpoint(origin)
        request = HttpRequest.new(endpoint, path, headers, limit:, patience: @adapter.patience)
        @adapter.debug("GET #{endpoint.url}/#{path}")
        @workers[endpoint.url[%r{\A\w+://[^/]*}]].submit { yield request }
      end

      private

      def endpoint(origin)
        raise @failures[origin] if @failures.key?(origin)

        @endpoints[origin] ||= @adapter.endpoint(origin, @session)
      rescue FetchError => e
        raise @failures[origin] = e
      end
    end
  end
end
