# frozen_string_literal: true

module Namespaced
  module Gem
    # Chooses where to ask for a namespace. A mirror that was set for more than the namespace may have other
    # people's gems at its root, so the root is used only if it answers by the X-Gemfile-Source header.
    class MirrorChoice
      SAMPLE_BYTES = 4096

      def initialize(origin, session)
        @origin = origin
        @session = session
        @remote = remote(origin.url)
      end

      def endpoint
        direct = at(@remote)
        return direct if !@origin.namespace? || own_mirror?
        return follows_header?(direct) ? direct : at(@remote, namespace) if @remote.original_uri

        server = remote(@origin.server_url)
        mirrored = at(server, namespace) if server.original_uri
        mirrored && sample(mirrored) ? mirrored : direct
      end

      private

      def namespace = @origin.url.delete_prefix(@origin.server_url)

      def own_mirror? = ::Bundler.settings["mirror.#{@origin}/"] && !::Bundler.settings["mirror.all"]

      def remote(url)
        source = ::Bundler::Source::Rubygems.new("remotes" => url)
        ::Bundler::Source::Rubygems::Remote.new(source.remotes.first)
      end

      def at(remote, path = "")
        place = Origin.at("#{remote.uri.to_s.chomp("/")}#{path}")
        mirror_login = remote.uri.userinfo if remote.original_uri
        credentials = mirror_login ? Native::Credentials.from_setting(mirror_login) : @session.credentials(place)
        Endpoint.new(place.url, credentials, BundlerTransport.new(remote))
      end

      def follows_header?(endpoint)
        with_header = sample(endpoint)
        with_header && with_header != sample(at(remote(@remote.uri.to_s)))
      end

      def sample(endpoint)
        patience = @session.adapter.patience
        HttpRequest.new(endpoint, "versions", {}, limit: Native::VERSIONS_LIMIT, patience:).beginning(SAMPLE_BYTES)
      rescue FetchError
        nil
      end
    end
  end
end
