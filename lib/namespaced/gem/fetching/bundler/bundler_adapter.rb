# frozen_string_literal: true

module Namespaced
  module Gem
    # What a session asks of `bundle`. GemAdapter answers for `gem`, and explains each method.
    class BundlerAdapter
      # One for each set of settings, so that a command with several definitions fetches each file once.
      def self.session
        @session = [Settings.current, Session.new(new)] unless @session&.first.equal?(Settings.current)
        @session.last
      end

      def notice(line) = ::Bundler.ui.confirm(line)
      def warning(line) = ::Bundler.ui.warn(line)
      def debug(line) = ::Bundler.ui.debug("HTTP #{line}")
      def consulting(origin) = ::Bundler.ui.info("Fetching gem metadata from #{origin}/")

      def fetching(release)
        platform = " (#{release.platform})" unless release.platform == ::Gem::Platform::RUBY
        notice("Fetching #{release.name} #{release.version}#{platform}")
      end

      def terminal
        $stdout if $stdout.tty? && ::Bundler.ui.level("info")
      end

      def endpoint(origin, session) = MirrorChoice.new(origin, session).endpoint

      # One for each server, so that the limit on connections holds across its namespaces.
      def transport(remote)
        (@transports ||= {})[[remote.uri.scheme, remote.uri.host, remote.uri.port]] ||= BundlerTransport.new(remote)
      end

      def cache_stands_in? = true

      # Bundler counts the first request among the redirects.
      def patience
        { retries: ::Bundler.settings[:retry].to_i, redirects: [::Bundler.settings[:redirect].to_i - 1, 0].max }
      end

      def package_directories(gem)
        [::Bundler.app_cache.to_s, *package_cache(gem), *::Gem.path.map { |home| File.join(home, "cache") }]
      end

      # Bundler's global cache, if that is switched on.
      def package_cache(gem)
        spec = specs[gem]
        spec&.source&.send(:download_cache_path, spec)&.to_s
      end

      def setting(name) = ::Bundler.settings[name]&.to_s

      # The spec under which Bundler knows each listed gem.
      def specs = @specs ||= {}.compare_by_identity
    end
  end
end
