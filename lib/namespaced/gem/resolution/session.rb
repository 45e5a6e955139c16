# frozen_string_literal: true

module Namespaced::Gem
  # What the resolutions of one command share, under either tool: trust decisions, credentials, cached answers and
  # the notices that have been shown.
  class Session
    # Speaks for the running tool: its output, its network settings and its caches.
    attr_reader :adapter

    attr_reader :trust

    def initialize(adapter)
      @adapter = adapter
      @trust = Native::Trust.new(Settings.current)
      @source_urls = []
      @noticed = []
      @throttles = {}
    end

    def cache = @cache ||= Native::IndexCache.new(File.join(Gem.spec_cache_dir, NAME, "index"))

    # All of a server's sources share one, since it counts their requests together.
    def throttle(url) = @throttles[url[%r{\A\w+://[^/]*}]] ||= Throttle.new(Settings.current.connections)

    # The user wrote +url+ as a gem source. Returns its origin, as this session spells it.
    def add_source(url)
      @source_urls |= [url]
      trust.name(Origin.at(url))
    end

    # From Bundler's settings, or from a gem source that carries them. nil if there are none.
    def credentials(origin)
      Native::Credentials.find(origin, @source_urls + Gem.sources.to_a) { |name| adapter.setting(name) }
    end

    def notice_once(line, kind = :notice)
      adapter.public_send(kind, Spelling.as_written(line)) unless @noticed.include?(line)
      @noticed << line
    end

    # Raises unless +origin+ may be contacted.
    def contact(origin)
      announcement = trust.contact(origin)
      adapter.warning(Spelling.as_written(announcement)) if announcement
      NamespaceSourceRegistry.register(origin.url)
    end
  end
end
