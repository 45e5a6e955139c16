# frozen_string_literal: true

module Namespaced::Gem
  # The wrapper that RubyGems writes for an executable loads no plugin. That of a gem with a record gets these lines,
  # which do nothing where the plugin is gone or Bundler has chosen the gems.
  module Executable
    START = /^(?=if Gem\.respond_to\?\(:activate_|load Gem\.activate_)/
    SOURCE = /^Namespaced::Gem::Executable\.activate\(.*, version, "(.*)"\)/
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

      # Whether the wrapper at +path+ runs the +command+ of a namesake of the gem that +installer+ is installing with
      # +record+. It stays that gem's, unless the user has named this one in `gem install`.
      def taken?(path, command, installer, record)
        text = Files.read(path) or return false
        spec = installer.spec
        home = installer.package ? installer.gem_home.to_s : Gem.dir
        others = Namesakes.gems(spec.name, home).reject { |gem| gem.full_name == spec.full_name }
        return false if (record.nil? && others.none?(&:recorded?)) || !Native.available? || named?(installer)

        owner = Origin.at(text[SOURCE, 1].to_s)
        return false if Native::Record.vouches?(record || InstalledGem.copy_in(home, spec.full_name)&.record, owner,
                                                [])

        others.any? { |gem| gem.from?(owner) && gem.full_spec.executables.include?(command) }
      end

      # Wrappers call this. One whose gem has been uninstalled is left to a namesake, as RubyGems leaves it.
      def activate(name, requirement, source)
        return if Gem.loaded_specs.key?(name) || !Native.available?

        origin = Origin.at(source.to_s)
        RubyGems::Activation.new(name, requirement, origin).run if InstalledGem.named(name).any? { |gem| gem.from?(origin) }
      rescue Error, Gem::MissingSpecError => e
        abort e.message
      end

      private

      def named?(installer) = installer.package && RubyGems::Invocation.current&.names?(installer.spec.name, installer.gem)
    end
  end
end
