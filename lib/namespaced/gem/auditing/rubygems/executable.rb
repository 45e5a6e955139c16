# frozen_string_literal: true

module Namespaced
  module Gem
    # The wrapper that RubyGems writes for an executable loads no plugin. That of a gem with a record gets these lines,
    # which do nothing where the plugin is gone or Bundler has chosen the gems.
    module Executable
      START = /^(?=if Gem\.respond_to\?\(:activate_|load Gem\.activate_)/
      LINES = <<~'RUBY'
        # namespaced-gem executable, format 1
        plugin = Gem.path.map { |home| "#{home}/plugins/namespaced-gem_plugin.rb" }.find { |path| File.file?(path) }
        require plugin if plugin && !Gem.loaded_specs[%<name>s]
        Namespaced::Gem::Executable.activate(%<name>s, version, %<source>s) if defined?(Namespaced::Gem::Executable)

      RUBY

      class << self
        def wrapper(text, name, origin)
          text.sub(START) { format(LINES, name: name.dump, source: origin.url&.dump || "nil") }
        end

        # Wrappers call this. One whose gem has been uninstalled is left to a namesake, as RubyGems leaves it.
        def activate(name, requirement, source)
          return if ::Gem.loaded_specs.key?(name) || !Native.available?

          origin = Origin.at(source.to_s)
          Activation.new(name, requirement, origin).run if InstalledGem.named(name).any? { |gem| gem.from?(origin) }
        rescue Error, ::Gem::MissingSpecError => e
          abort e.message
        end
      end
    end
  end
end
