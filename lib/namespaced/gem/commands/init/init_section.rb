# frozen_string_literal: true

module Namespaced
  module Gem
    # The section that `gem namespaced init` writes into a Gemfile. docs/formats.md describes it.
    class InitSection
      LOADER = "Gemfile.namespaced"
      UNPINNED = "its section is from release 0.2.0, which runs whichever #{NAME} is newest on any source, with no " \
                 "checksum. Run `gem namespaced init` to pin one.".freeze

      # The release that is pinned, which is nil in format 1, and the SHA-256 of its packages by platform.
      attr_accessor :version, :checksums

      # The URL of the plugin's source, or nil.
      attr_accessor :source

      # +text+ is that of the present section, if there is one.
      def initialize(text)
        code = Native::Gemfile.new("The section from init", text.to_s)
        _, (*, @version, source) = code.words(".new").find { |_, words| words.first == "self" }
        source ||= code.words("plugin").flat_map(&:last).drop_while { |word| word != "source" }[1]
        @source = source unless source == "nil"
        @checksums = code.words(".load").flat_map(&:last).each_slice(2).to_h
        @servers = code.words("namespaced_server").to_h { |_, (url, _, namespace)| [namespace, url] }
      end

      def state_server(url, namespace) = @servers[namespace] = url

      # A deployment that holds only the Gemfile, the lockfile and vendor/ has the loader beside the plugin.
      def to_s
        pins = checksums.sort.map { |platform, sum| "    '#{platform}' => '#{sum}'" }
        servers = @servers.map do |namespace, url|
          "  namespaced_server '#{url}'#{", for: '#{namespace}'" if namespace}\n"
        end
        <<~RUBY
          # #{NAME} init: begin, format 2. These lines load the plugin for namespaced gems, pinned by its SHA-256.
          if defined?(Bundler::Dsl) && is_a?(Bundler::Dsl)
            loader = Dir.glob('{.,vendor/bundle/*/*/#{NAME}}/#{LOADER}', base: __dir__).first
            load File.expand_path(loader || '#{LOADER}', __dir__) unless defined?(NamespacedGemBootstrap)
            NamespacedGemBootstrap.new(self, __dir__, '#{version}', #{source ? "'#{source}'" : "nil"}).load(
          #{pins.join(",\n")}
            )
          #{servers.join}end
          # #{NAME} init: end
        RUBY
      end
    end
  end
end
