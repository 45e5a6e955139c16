# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Chooses where Bundler asks for a source that URI names refer to. A mirror that was set for more than that source
    # may have other people's gems at its root, so it is asked only where it has been shown to serve the source.
    class Mirror
      HEADER = "X-Gemfile-Source"

      @chosen = {}

      class << self
        # The mirrors that take the place of Bundler's own choice, by origin.
        attr_reader :chosen

        # Bundler also looks for the mirror of a mirror.
        def for(uri)
          return if chosen.empty?

          origin = Origin.at(uri.to_s)
          return chosen[origin] if chosen.key?(origin)

          uri if chosen.each_value.any? { |mirror| Origin.at(mirror.to_s) == origin }
        end
      end

      def initialize(origin, session)
        @origin = origin
        @session = session
      end

      def apply
        Mirror.chosen.delete(@origin)
        own = remote(@origin.url)
        return if own.original_uri && (own_mirror? || follows_header?(own))

        server = own.original_uri ? own : remote(@origin.server_url)
        return choose(server.uri + path) if server.original_uri && !path.empty? && serves?(server)
        return unless own.original_uri

        raise FetchError, "The mirror #{own.anonymized_uri} cannot be shown to serve #{@origin}. Set " \
                          "`mirror.#{@origin}` in place of the wider mirror, with `bundle config`."
      end

      private

      def choose(uri)
        require_relative "../patches/settings_patch"
        Mirror.chosen[@origin] = uri
      end

      def path = @origin.mirror_path

      # That of its URL, or of its host if it has no path.
      def own_mirror? = !Bundler.settings["mirror.all"] && (path.empty? || Bundler.settings["mirror.#{@origin}/"])

      def remote(url)
        source = Bundler::Source::Rubygems.new("remotes" => url)
        Bundler::Source::Rubygems::Remote.new(source.remotes.first)
      end

      # As a source of its own, so that Bundler adds no header.
      def client_for(mirrored)
        mirror = remote(mirrored.uri.to_s)
        IndexClient.new(Bundler::Fetcher.new(mirror), mirrored, @session)
      end

      def follows_header?(own)
        mirror = client_for(own)
        told = { HEADER => own.original_uri.to_s }
        first = mirror.sample("", told) or return false
        without = Array.new(2) { mirror.sample("", {}) }
        Native.follows_header?([first, mirror.sample("", told)], without)
      rescue Bundler::BundlerError
        false
      end

      def serves?(server)
        Native.versions?(client_for(server).sample(path, { HEADER => "#{@origin}/" }).to_s)
      rescue Bundler::BundlerError
        false
      end
    end
  end
end
