# frozen_string_literal: true

module Namespaced
  module Gem
    # What a session asks of `gem`. BundlerAdapter answers for `bundle`.
    class GemAdapter
      include ::Gem::UserInteraction

      def notice(line)
        say line if ::Gem.configuration.verbose
      end

      def warning(line) = alert_warning(line)
      def debug(line) = verbose(line)
      def fetching(release) = notice("Fetching #{release.full_name}.gem")

      # Where to draw the progress of a download, if that is a terminal.
      def terminal
        ui.outs if ::Gem.configuration.verbose && ui.outs.tty?
      end

      # Directories that may already hold a package. Only a file with the right checksum is used.
      def package_directories = [Dir.pwd, *::Gem.path.map { |home| File.join(home, "cache") }]

      # One of Bundler's settings, read without Bundler, which would change RubyGems by being loaded.
      def setting(name) = bundle_config[name]

      private

      def bundle_config
        @bundle_config ||= begin
          variables = ENV.select { |name, _| name.start_with?("BUNDLE_") }.to_a
          Native::BundleConfig.new(project: config_text(project_config), variables:, user: config_text(user_config))
        end
      end

      def config_text(path) = ENV["BUNDLE_IGNORE_CONFIG"] ? "" : Files.read(path).to_s

      def project_config
        root = File.dirname(Files.gemfile || "Gemfile")
        File.expand_path(File.join(ENV.fetch("BUNDLE_APP_CONFIG", ".bundle"), "config"), root)
      end

      def user_config
        ENV.values_at("BUNDLE_CONFIG", "BUNDLE_USER_CONFIG").compact.first ||
          File.join(ENV.fetch("BUNDLE_USER_HOME") { File.join(::Gem.user_home, ".bundle") }, "config")
      end
    end
  end
end
