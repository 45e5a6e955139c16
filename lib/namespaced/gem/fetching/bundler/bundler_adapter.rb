# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives a session Bundler's output, mirrors and network settings.
    class BundlerAdapter < GemAdapter
      def notice(line) = ::Bundler.ui.confirm(line)
      def warning(line) = ::Bundler.ui.warn(line)
      def debug(line) = ::Bundler.ui.debug("HTTP #{line}")
      def consulting(source) = ::Bundler.ui.info("Fetching gem metadata from #{source}/")
      def fetching(release) = notice("Fetching #{release.name} #{Release.number(release)}")
      def terminal = ($stdout if $stdout.tty? && ::Bundler.ui.level("info"))
      def cache_packages? = ::Bundler.settings[:global_gem_cache]
      def retries = ::Bundler.settings[:retry].to_i
      def timeout = ::Bundler.settings[:timeout]

      # A mirror of a whole server, or of all, must keep the namespace: its root holds other people's gems.
      def endpoint(source)
        (@endpoints ||= {})[source] ||= begin
          url = Native.source_url(source)
          server, slash, namespace = url.rpartition("/@")
          whole = slash.empty? || ::Bundler.settings["mirror.#{url}/"]
          (whole ? mirror(url) : mirror(server)&.then { |root| "#{root}/@#{namespace}" }) || source
        end
      end

      def configure_tls(connection)
        authority, mode, client = %i[ssl_ca_cert ssl_verify_mode ssl_client_cert].map do |key|
          ::Bundler.settings[key]
        end
        connection.cert_store.public_send(File.directory?(authority) ? :add_path : :add_file, authority) if authority
        connection.verify_mode = mode.to_i if mode
        return unless client

        connection.cert = OpenSSL::X509::Certificate.new(File.read(client))
        connection.key = OpenSSL::PKey.read(File.read(client))
      end

      def package_directories = [::Bundler.app_cache.to_s, *::Gem.path.map { |home| File.join(home, "cache") }]

      private

      def project_config = ::Bundler.app_config_path.join("config").to_s

      def mirror(url)
        mirrored = ::Bundler.settings.mirror_for("#{url}/").to_s.chomp("/")
        mirrored unless mirrored == url
      end
    end
  end
end
