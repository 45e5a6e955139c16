# frozen_string_literal: true

module Namespaced
  module Gem
    # What the resolutions of one command share: trust decisions, connections, indexes and downloads.
    class Session
      attr_reader :host, :trust

      def initialize(host)
        @host = host
        @trust = Native::Trust.new(Settings.current)
        @written = []
        @user_sources = {}
        @contacted = {}
      end

      def http = @http ||= HttpClient.new(self)
      def catalog = @catalog ||= Catalog.new(self)
      def downloads = @downloads ||= Downloads.new(self)
      def cache_directory = File.join(::Gem.spec_cache_dir, NAME)

      # The user wrote +url+ as a gem source. Returns it as this session spells it, without credentials.
      def add_source(url)
        @written |= [url]
        source = Native.source_url(url)
        source = name(source) if Native.source_identity(source)
        @user_sources[source] ||= url
        source
      end

      # The user wrote a URI name with this source.
      def name(source)
        trust.name(source)
        trust.ask(source, "You")
      end

      # Only a source that the user wrote as one may lack a Compact Index.
      def user_source?(source) = @user_sources.key?(source)

      # The URL to contact for +source+, after mirrors and with the credentials written into it.
      def endpoint(source) = host.endpoint(@user_sources.fetch(source, source))

      def authorization(endpoint)
        @credentials = [@written, host.credentials(@written)] unless @credentials&.first == @written
        @credentials.last.authorization(endpoint)
      end

      # Raises unless +source+ may be contacted.
      def contact(source)
        @contacted[source] ||= begin
          trust.contact(source)&.then { |line| host.warning(line) } unless user_source?(source)
          NamespaceSourceRegistry.register(source) if Gem.namespace_url?(source) || !user_source?(source)
          host.consulting(source)
          true
        end
      end
    end
  end
end
