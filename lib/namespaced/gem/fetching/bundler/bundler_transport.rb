# frozen_string_literal: true

require "rubygems/remote_fetcher"

module Namespaced
  module Gem
    # Sends requests over the connection that Bundler makes for a source, with its headers, TLS and proxy.
    class BundlerTransport
      def initialize(remote)
        @fetcher = ::Bundler::Fetcher.new(remote)
        @connection = @fetcher.send(:connection)
        timeout = Settings.current.timeout
        @connection.open_timeout = @connection.read_timeout = timeout if timeout
        use_https_proxy if remote.uri.scheme == "https" && !@connection.proxy_uri
      end

      # Yields the response before its body is read.
      def get(url, headers, &)
        uri = GemTransport::URI.parse(url)
        @connection.request(url, GemTransport::NET_HTTP::Get.new(uri.request_uri, headers), &)
      end

      # Bundler downloads packages through RubyGems, so a source's own CA does not rule out its CDN's.
      def for_packages = @for_packages ||= GemTransport.new(@connection.override_headers)

      private

      # Bundler reads only http_proxy for an index, but https_proxy for a package.
      def use_https_proxy
        proxy = ::Gem::Request.proxy_uri(::Gem.configuration[:http_proxy] || ::Gem::Request.get_proxy_from_env("https"))
        return unless proxy

        @connection.proxy = (defined?(::Bundler::URI) ? ::Bundler::URI : GemTransport::URI).parse(proxy.to_s)
        @connection.no_proxy.concat(ENV.values_at("no_proxy", "NO_PROXY").join(",").downcase.split(/[,\s]+/) - [""])
      end
    end
  end
end
