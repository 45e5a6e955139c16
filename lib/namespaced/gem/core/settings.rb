# frozen_string_literal: true

module Namespaced
  module Gem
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
          @loaded = [inputs, read] unless @loaded&.first == inputs
          @loaded.last
        end

        # Changes a section of .gemrc, as RubyGems has read it, in place.
        def use_string_keys(section)
          section.transform_keys!(&:to_s).each_value { |value| use_string_keys(value) } if section.is_a?(Hash)
        end

        private

        def variables = @variables ||= Native::Settings.variables

        # Without Files, which a process that only loads a bundle would compile for this alone.
        def read
          files = paths.uniq.select { |path| File.file?(path) && File.readable?(path) }
          machine = Native::Settings.new(files.map { |path| [path, File.binread(path)] }, ENV.slice(*variables).to_a)
          stated.inject(machine) { |settings, (namespace, place)| settings.with_place(namespace, *place) }
        end

        def paths
          return [] if arguments&.include?("--norc")

          user = arguments ? ::Gem.configuration.config_file_name : ::Gem.config_file
          listed = ENV.fetch("GEMRC", "").split(File::PATH_SEPARATOR)
          [File.join(RbConfig::CONFIG["sysconfdir"], "gemrc"), user, *listed]
        end
      end
    end
  end
end
