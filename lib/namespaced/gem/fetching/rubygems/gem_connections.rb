# frozen_string_literal: true

require "rubygems/remote_fetcher"

module Namespaced
  module Gem
    # Kept-alive connections, made with RubyGems' proxy and TLS settings. RubyGems' own pool
    # holds one connection for each server.
    class GemConnections
      NET_HTTP = ::Gem::Request::ConnectionPools.client
      URI = defined?(::Gem::URI) ? ::Gem::URI : ::URI
      TLS_SETTINGS = %i[verify_mode cert_store cert key].freeze

      attr_reader :user_agent

      def initialize(host)
        @host = host
        @timeout = Settings.current.timeout || host.timeout
        @proxy = ::Gem.configuration[:http_proxy]
        @user_agent = ::Gem::Request.new(nil, nil, nil, nil).user_agent
        @idle = Hash.new { |idle, server| idle[server] = [] }
        @lock = Thread::Mutex.new
      end

      # Yields a connection and whether it was used before. It is kept unless the block raises.
      def with(uri, fresh: false)
        server = [uri.scheme, uri.host, uri.port]
        kept = (@lock.synchronize { @idle[server].pop } unless fresh)
        connection = kept || connect(uri)
        result = yield connection, !kept.nil?
        @lock.synchronize { @idle[server] << connection }
        connection = nil
        result
      ensure
        connection.finish if connection&.started?
      end

      private

      def connect(uri)
        proxy = ::Gem::Request.proxy_uri(@proxy || ::Gem::Request.get_proxy_from_env(uri.scheme))
        connection = NET_HTTP.new(*::Gem::Request::ConnectionPools.new(proxy, []).send(:net_http_args, uri, proxy))
        connection.open_timeout = connection.read_timeout = connection.write_timeout = @timeout
        connection.max_retries = 0
        secure(connection) if uri.scheme == "https"
        connection.start
      end

      # Loading the CA certificates takes longer than a handshake, so all connections share one store.
      def secure(connection)
        @lock.synchronize do
          @tls ||= ::Gem::Request.configure_connection_for_https(NET_HTTP.new("tls"), ::Gem::Request.get_cert_files)
                                 .tap { |template| @host.configure_tls(template) }
        end
        connection.use_ssl = true
        TLS_SETTINGS.each { |setting| connection.public_send(:"#{setting}=", @tls.public_send(setting)) }
      end
    end
  end
end
