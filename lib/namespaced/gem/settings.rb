# frozen_string_literal: true

module Namespaced::Gem
  # Finds the files and variables that settings come from. The core reads them, because
  # Gem.configuration would activate psych before an application has chosen its version.
  module Settings
    @stated = {}

    class << self
      # Set by the `gem` command, whose --config-file and --norc choose other files.
      attr_accessor :arguments

      # What the Gemfile states, as [:server or :source, URL] by namespace. The key of the project's server is nil.
      attr_accessor :stated

      def current
        inputs = ENV.values_at("HOME", "GEMRC", *variables) << stated
        @loaded = [inputs, Native::Settings.new(paths.uniq, stated)] unless @loaded&.first == inputs
        @loaded.last
      end

      private

      def variables = @variables ||= Native::Settings.variables

      def paths
        return [] if arguments&.include?("--norc")

        user = arguments ? Gem.configuration.config_file_name : Gem.config_file
        listed = ENV.fetch("GEMRC", "").split(File::PATH_SEPARATOR)
        [File.join(RbConfig::CONFIG["sysconfdir"], "gemrc"), user, *listed]
      end
    end
  end
end
