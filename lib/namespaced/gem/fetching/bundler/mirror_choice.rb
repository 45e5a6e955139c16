# frozen_string_literal: true

module Namespaced
  module Gem
    # Chooses where to ask for a source that URI names refer to. A mirror that was set for more than that source may
    # have other people's gems at its root, so it is asked only where it has been shown to serve the source.
    class MirrorChoice
      SAMPLE_BYTES = 4096

      def initialize(origin, session)
        @origin = origin
        @session = session
        @remote = remote(origin.url)
      end

      def endpoint
        return at(@remote) if @remote.original_uri && root?

        server = @remote.original_uri ? @remote : remote(@origin.server_url)
        mirrored = at(server, path) if server.original_uri
        return mirrored if mirrored && !path.empty? && serves?(mirrored)
        return at(@remote) unless @remote.original_uri

        raise FetchError, "the mirror #{at(@remote).url} cannot be shown to serve that source. Try again, or set " \
                          "`mirror.#{@origin}` in place of the wider mirror, with `bundle config`"
      end

      # Whether Bundler's own fetchers would ask at the right place.
      def root? = @remote.original_uri.nil? || own_mirror? || follows_header?

      private

      def path = @origin.url.delete_prefix(@origin.namespace? ? @origin.server_url : @origin.url[%r{\A\w+://[^/]*}])

      # That of its URL, or of its host if it has no path.
      def own_mirror? = !::Bundler.settings["mirror.all"] && (path.empty? || ::Bundler.settings["mirror.#{@origin}/"])

      def remote(url)
        source = ::Bundler::Source::Rubygems.new("remotes" => url)
        ::Bundler::Source::Rubygems::Remote.new(source.remotes.first)
      end

      def at(remote, path = "", header: remote.original_uri)
        place = Origin.at("#{remote.uri.to_s.chomp("/")}#{path}")
        raise FetchError, "its mirror is not an http or https server. Set another with `bundle config`" unless place.url

        mirror_login = remote.uri.userinfo if remote.original_uri
        credentials = mirror_login ? Native::Credentials.from_setting(mirror_login) : @session.credentials(place)
        Endpoint.new(place.url, credentials, @session.adapter.transport(remote).for_source(header))
      end

      def follows_header?
        first = sample(at(@remote)) or return false
        without = Array.new(2) { sample(at(@remote, header: nil)) }
        Native.follows_header?([first, sample(at(@remote))], without)
      rescue FetchError
        false
      end

      # A mirror that is down is not asked for anything, and what it served before is in the cache.
      def serves?(endpoint)
        Native.versions?(sample(endpoint).to_s)
      rescue FetchError => e
        raise if e.down? && @remote.original_uri

        false
      end

      def sample(endpoint)
        patience = @session.adapter.patience
        HttpRequest.new(endpoint, "versions", {}, limit: Native::VERSIONS_LIMIT, patience:).beginning(SAMPLE_BYTES)
      end
    end
  end
end
