# frozen_string_literal: true

require "rubygems/remote_fetcher"

module Namespaced::Gem
  module RubyGems
    # Sends requests as Gem::RemoteFetcher does, but several at once, and without holding a body in memory.
    class Transport
      # Lets Gem::Request build the request, and stops before it is sent.
      class RequestBuilder < Gem::Request
        def perform_request(request) = request
      end

      NET_HTTP = Gem::Request::ConnectionPools.client
      URI = defined?(Gem::URI) ? Gem::URI : ::URI

      def initialize
        @headers = Gem::RemoteFetcher.fetcher.headers
        @timeout = Settings.current.timeout || 20
        @idle = Hash.new { |idle, server| idle[server] = [] }
        @lock = Thread::Mutex.new
      end

      # Yields the response before its body is read.
      def get(url, headers)
        uri = URI.parse(url)
        kept = @lock.synchronize { @idle[server(uri)].pop }
        exchange(kept || connect(uri), uri, build(uri, headers)) do |response|
          kept = nil
          yield response
        end
      rescue EOFError, Errno::ECONNRESET, Errno::EPIPE
        kept ? retry : raise # The server had closed a kept-alive connection.
      end

      private

      def server(uri) = [uri.scheme, uri.host, uri.port]

      def build(uri, headers)
        RequestBuilder.new(uri, NET_HTTP::Get, nil, nil).fetch do |request|
          @headers.merge(headers).each { |name, value| request[name] = value }
        end
      end

      # The connection is kept unless the block raises.
      def exchange(connection, uri, request, &)
        connection.request(request, &)
        @lock.synchronize { @idle[server(uri)] << connection }
        connection = nil
      ensure
        connection.finish if connection&.started?
      end

      def connect(uri)
        setting = Gem.configuration[:http_proxy] || Gem::Request.get_proxy_from_env(uri.scheme)
        proxy = Gem::Request.proxy_uri(setting)
        connection = NET_HTTP.new(*Gem::Request::ConnectionPools.new(proxy, []).send(:net_http_args, uri, proxy))
        connection.open_timeout = connection.read_timeout = connection.write_timeout = @timeout
        connection.max_retries = 0
        secure(connection) if uri.scheme == "https"
        connection.start
      end

      # Loading the CA certificates takes longer than a handshake, so RubyGems configures one connection
      # and the others copy it.
      def secure(connection)
        @lock.synchronize do
          @tls ||= Gem::Request.configure_connection_for_https(NET_HTTP.new("tls"), Gem::Request.get_cert_files)
        end
        connection.use_ssl = true
        NET_HTTP::SSL_ATTRIBUTES.each { |setting| connection.public_send(:"#{setting}=", @tls.public_send(setting)) }
      end
    end
  end
end
