# frozen_string_literal: true

module Namespaced
  module Gem
    # The lines with which a Gemfile has Bundler install and load this plugin, and the servers that it states.
    class GemfileLines
      BEGINNING = "# namespaced-gem init: begin"
      ENDING = "# namespaced-gem init: end"
      SECTION = /^#{BEGINNING}.*?^#{ENDING}.*?(?:\n|\z)/m
      SERVER = /^[ \t]*namespaced_server[ (]+["']([^"']+)["'](?:, *(?:for:|:for *=>) *["']([^"']+)["'])?/

      # Bundler reads a Gemfile twice: first only for its plugins, which it then installs. The copies in the
      # machine's gem homes count too, as they were before Bundler hid them. Release 0.1.0 has no plugins.rb.
      TEMPLATE = <<~RUBY.freeze
        #{BEGINNING}. Bundler installs the plugin for namespaced gems, and these lines load it.
        if defined?(Bundler::Dsl)
          [Bundler::Plugin.root, *Gem::PathSupport.new(Bundler.original_env).path].each do |home|
            Dir.glob("gems/#{NAME}-*/plugins.rb", base: home) { |file| require File.join(home, file) }
          end
          plugin "#{NAME}", ">= 0.2.0"
          abort "Run `bundle install` first." unless respond_to?(:namespaced_server) || is_a?(Bundler::Plugin::DSL)
        end
        #{ENDING}
      RUBY

      # The Gemfile, with LF line ends.
      attr_reader :text

      def initialize(text)
        @text = text.dup.force_encoding(Encoding::BINARY).gsub("\r\n", "\n")
      end

      def present? = SECTION.match?(text)

      # By namespace, as Settings.stated has them. Only those that are written as plain strings.
      def servers = text.scan(SERVER).to_h { |url, namespace| [namespace, url] }

      # They go after the leading comments and the first `source` line, and replace the line that release 0.1.0 offered.
      def add
        return if present?

        @text = text.sub(/^#{Regexp.escape(BootHook::GEMFILE_LINE)}\n+/, "")
        head = text[/\A(?:\xEF\xBB\xBF)?(?:[ \t]*(?:#.*)?\n)*(?:source[ (]+(["'])[^"']*\1[^,{\n]*(?<! do)\n)?/n]
        @text = [head.rstrip, TEMPLATE.chomp, text.delete_prefix(head).lstrip].reject(&:empty?).join("\n\n")
        @text += "\n" unless text.end_with?("\n")
      end

      def remove
        @text = text.sub(/#{SECTION}\n?/, "").gsub(/#{SERVER}.*\n/, "")
      end

      def state_server(url, namespace)
        option = ", for: #{namespace.dump}" if namespace
        line = "namespaced_server #{url.dump}#{option} if respond_to?(:namespaced_server)"
        return @text = text.sub(/^#{ENDING}/) { "#{line}\n#{ENDING}" } unless servers.key?(namespace)

        @text = text.gsub(SERVER) { |old| old[SERVER, 2] == namespace ? old.sub(servers[namespace]) { url } : old }
      end

      def name_source(url)
        @text = text.sub(/^( *plugin "#{NAME}", "[^"]*").*/) { "#{Regexp.last_match(1)}, source: #{url.dump}" }
      end
    end
  end
end
