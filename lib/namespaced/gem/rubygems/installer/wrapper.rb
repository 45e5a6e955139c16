# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The script that RubyGems writes for one executable loads no plugin. That of a gem with a record gets a few more
    # lines, which do nothing where the plugin is gone or Bundler has chosen the gems.
    class Wrapper
      START = /^(?=if Gem\.respond_to\?\(:activate_|load Gem\.activate_)/
      SOURCE = /^Namespaced::Gem::Executable\.activate\(.*, version, "(.*)"\)/
      LINES = <<~'RUBY'
        # namespaced-gem executable, format 1
        plugin = Gem.path.map { |home| "#{home}/plugins/namespaced-gem_plugin.rb" }.find { |path| File.file?(path) }
        require plugin if plugin && !Gem.loaded_specs[%<name>s]
        Namespaced::Gem::Executable.activate(%<name>s, version, %<source>s) if defined?(Namespaced::Gem::Executable)

      RUBY

      # RubyGems' +text+ with those lines, for the gem +name+ from +origin+.
      def self.text(text, name, origin)
        text.sub(START) { format(LINES, name: name.dump, source: origin.url&.dump || "nil") }
      end

      # The script at +path+ runs the executable +command+.
      def initialize(path, command)
        @text = Files.read(path)
        @command = command
      end

      # Whether it belongs to a namesake of +spec+, which is being installed into +home+ with +record+.
      def namesakes?(spec, home, record)
        return false unless @text

        others = Namesakes.gems(spec.name, home).reject { |gem| gem.full_name == spec.full_name }
        return false unless any_record?(record, others)
        return false if own?(record || InstalledGem.copy_in(home, spec.full_name)&.record)

        others.any? { |gem| runs?(gem) }
      end

      private

      def owner = @owner ||= Origin.at(@text[SOURCE, 1].to_s)
      def any_record?(record, others) = (record || others.any?(&:recorded?)) && Native.available?
      def own?(record) = Native::Record.vouches?(record, owner, [])
      def runs?(gem) = gem.from?(owner) && gem.full_spec.executables.include?(@command)
    end
  end
end
