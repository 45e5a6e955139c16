# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # What a session asks of `gem`. Adapter answers for `bundle`.
    class Adapter
      include Gem::UserInteraction

      def notice(line)
        say line if Gem.configuration.verbose
      end

      def warning(line) = alert_warning(line)
      def debug(line) = verbose(line)

      # Where to show downloads. As in RubyGems, only a terminal does.
      def terminal
        ui.outs if Gem.configuration.verbose && ui.outs.tty?
      end

      # Directories that may already hold a package. Only a file with the right checksum is used.
      def package_directories = [".", *Gem.path.map { |home| File.join(home, "cache") }]

      # One of Bundler's settings, read without Bundler, which would change RubyGems by being loaded.
      def setting(name)
        @bundle_config ||= Native::BundleConfig.new(File.dirname(Files.gemfile || "Gemfile"), Gem.user_home)
        @bundle_config[name]
      end
    end
  end
end
