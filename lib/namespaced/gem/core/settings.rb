# frozen_string_literal: true

module Namespaced
  module Gem
    # Finds the files and variables that settings come from. The core reads them, because
    # Gem.configuration would activate psych before an application has chosen its version.
    module Settings
      class << self
        # Set by the `gem` command, whose --config-file and --norc choose other files.
        attr_accessor :arguments

        def current
          inputs = ENV.values_at("HOME", "GEMRC", *variables)
          @loaded = [inputs, read] unless @loaded&.first == inputs
          @loaded.last
        end

        private

        def variables = @variables ||= Native::Settings.variables

        def read
          files = paths.filter_map { |path| Files.read(path)&.then { |text| [path, text] } }
          Native::Settings.new(files, ENV.slice(*variables).to_a).freeze
        end

        def paths
          return [] if arguments&.include?("--norc")

          user = arguments ? ::Gem.configuration.config_file_name : ::Gem.config_file
          [File.join(RbConfig::CONFIG["sysconfdir"], "gemrc"), user,
           *ENV.fetch("GEMRC", "").split(File::PATH_SEPARATOR)]
        end
      end
    end
  end
end
