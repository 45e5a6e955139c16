# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The settings under which Bundler is to read a source that a URI name refers to.
    class NamespaceAccess
      def initialize(source, origin, session)
        @source = source
        @origin = origin
        @session = session
      end

      # Bundler does not look at the gem sources for credentials, nor at a server above the source.
      def with_login(&)
        login = @session.credentials(@origin)&.userinfo
        login ? Bundler.settings.temporary("#{@origin}/" => login, &) : yield
      end

      # A namespace has no other index than the compact one, whatever --full-index says.
      def compactly
        disabled = Bundler::Fetcher.disable_endpoint
        Bundler::Fetcher.disable_endpoint = false if @origin.namespace?
        yield
      ensure
        Bundler::Fetcher.disable_endpoint = disabled
      end

      # Bundler's object for the source's URL, with its mirror and its credentials.
      def remote
        return @source.remote_fetchers.keys.first if @source.respond_to?(:remote_fetchers)

        with_login { Bundler::Source::Rubygems::Remote.new(@source.remotes.first) }
      end
    end
  end
end
