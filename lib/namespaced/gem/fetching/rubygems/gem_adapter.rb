# frozen_string_literal: true

module Namespaced
  module Gem
    # What a session asks of the tool that it runs in. This is `gem`; Bundle::Host is `bundle`.
    class GemAdapter
      include ::Gem::UserInteraction

      def notice(line) = (say(line) if ::Gem.configuration.verbose)
      def warning(line) = alert_warning(line)
      def debug(line) = verbose(line)
      def consulting(_source) = nil
      def fetching(release) = notice("Fetching #{release.full_name}.gem")

      # Where to draw the progress of a download, if that is a terminal.
      def terminal = (ui.outs if ::Gem.configuration.verbose && ui.outs.tty?)

      # The URL to contact for +source+, which may carry credentials.
      def endpoint(source) = source
      def cache_packages? = false
      def retries = 3
      def timeout = 20
      def configure_tls(_connection) = nil

      # Directories that may already hold a package. Only a file with the right checksum is used.
      def package_directories = [Dir.pwd, *::Gem.path.map { |home| File.join(home, "cache") }]

      # Read without Bundler, which would change RubyGems by being loaded.
      def credentials(sources)
        configs = [project_config, user_config].map do |path|
          (Files.read(path) unless ENV["BUNDLE_IGNORE_CONFIG"]) || ""
        end
        variables = ENV.select { |name, _| name.start_with?("BUNDLE_") }.to_a
        Native::Credentials.new(configs.first, variables, configs.last, sources + ::Gem.sources.to_a)
      end

      private

      def project_config
        gemfile = ENV.fetch("BUNDLE_GEMFILE", "")
        root = gemfile.empty? ? project_root : File.dirname(File.expand_path(gemfile))
        File.expand_path(File.join(ENV.fetch("BUNDLE_APP_CONFIG", ".bundle"), "config"), root)
      end

      def project_root
        parents = Enumerator.produce(Dir.pwd) do |dir|
          File.dirname(dir) == dir ? raise(StopIteration) : File.dirname(dir)
        end
        parents.find { |dir| %w[Gemfile gems.rb].any? { |name| File.file?(File.join(dir, name)) } } || Dir.pwd
      end

      def user_config
        ENV.values_at("BUNDLE_CONFIG", "BUNDLE_USER_CONFIG").compact.first ||
          File.join(ENV.fetch("BUNDLE_USER_HOME") { File.join(::Gem.user_home, ".bundle") }, "config")
      end
    end
  end
end
