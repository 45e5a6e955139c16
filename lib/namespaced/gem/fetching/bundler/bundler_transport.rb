# frozen_string_literal: true

require "rubygems/remote_fetcher"

module Namespaced
  module Gem
    # Sends requests over the connections that Bundler makes for a server, with its headers, TLS and proxy.
    class BundlerTransport
      SOURCE_HEADER = "X-Gemfile-Source"

      def initialize(remote)
        @connection = ::Bundler::Fetcher.new(remote).send(:connection)
        @connection.override_headers.delete(SOURCE_HEADER)
        @connection.max_retries = 0 # Net::HTTP would repeat each try that times out.
        timeout = Settings.current.timeout
        @connection.open_timeout = @connection.read_timeout = timeout if timeout
        use_https_proxy if remote.uri.scheme == "https" && !@connection.proxy_uri
        @packages = {}
        @headers = {}
      end

      # The same connections, for a source whose mirror is to be told its +url+. That is nil without a mirror.
      def for_source(url) = dup.tap { |copy| copy.headers = url ? { SOURCE_HEADER => url.to_s } : {} }

      # Yields the response before its body is read. The server may have closed a kept-alive connection.
      def get(url, headers, again: true, &block)
        request = GemTransport::NET_HTTP::Get.new(GemTransport::URI.parse(url).request_uri, @headers.merge(headers))
        @connection.request(url, request) do |response|
          again = false
          yield response
        end
      rescue EOFError, Errno::ECONNRESET, Errno::EPIPE
        again ? get(url, headers, again: false, &block) : raise
      end

      # Bundler downloads packages through RubyGems, so a source's own CA does not rule out its CDN's.
      def for_packages = @packages[@headers] ||= GemTransport.new(@connection.override_headers.merge(@headers))

      protected

      attr_writer :headers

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
