# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Starts `gem`'s requests to sources, a bounded number for each server.
    class HttpClient
      def initialize(session)
        @session = session
        @transport = Transport.new
        @credentials = Hash.new { |found, origin| found[origin] = session.credentials(origin) }
        @stored = {}
        @store_lock = Thread::Mutex.new
        limit = Settings.current.connections
        @workers = Hash.new { |workers, server| workers[server] = Workers.new(limit) }
      end

      # Returns a job that yields the HttpRequest on a worker thread.
      def get(origin, path, limit:, headers: {})
        @session.contact(origin)
        @session.adapter.debug("GET #{origin.url}/#{path}")
        server = origin.url[%r{\A\w+://[^/]*}]
        throttle = @session.throttle(origin.url)
        credentials = @credentials[origin]
        @workers[server].submit do
          with_login(origin, credentials) do |login|
            fetch = Native::Fetch.new(origin.url, path, !login.nil?)
            yield HttpRequest.new(@transport, fetch, headers, limit:, credentials: login).tap { _1.throttle = throttle }
          end
        end
      end

      private

      # Only a refusal is worth a look into Bundler's store.
      def with_login(origin, credentials)
        yield credentials
      rescue FetchError => e
        raise if credentials || ![401, 403].include?(e.status)

        yield stored_credentials(origin) || raise
      end

      def stored_credentials(origin)
        @store_lock.synchronize do
          @stored.fetch(origin) { @credentials[origin] = @stored[origin] = StoredCredentials.find(origin) }
        end
      end
    end
  end
end
