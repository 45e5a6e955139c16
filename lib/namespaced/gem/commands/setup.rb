# frozen_string_literal: true

module Namespaced
  module Gem
    # The files with which a project gets the plugin. Nothing is written here.
    class Setup
      LOADER = "Gemfile.namespaced"
      OPTIONS = {
        vendor: ["--vendor", "Put the plugin's packages into vendor/namespaced-gem, so that it needs no server"],
        source: ["--source URL", "Where other machines get the plugin; by default the Gemfile's source that has it"],
        packages: ["--package FILE", "Pin this package of the running release too, such as another platform's"],
        server: ["--server URL", "The server for the project's short names"],
        at: ["--at URL", "The gem source, such as a private server, that --namespace stands for"],
        namespace: ["--namespace NAME", "The namespace that --server or --at is for"],
        check: ["--check", "Write nothing; print the change as a diff, and exit with 1 if there is one"]
      }.freeze

      attr_reader :warnings

      def initialize(gemfile, options)
        @gemfile = gemfile
        @options = options
        @directory = File.dirname(gemfile.path)
      end

      # What --server and --at say, as Settings.stated would have it.
      def servers = Native::Places.of_options(*@options.values_at(:namespace, :server, :at))

      # Each ProjectFile with its new text. Runs inside EmbeddedBundler.
      def files(servers = self.servers)
        vendored = vendored_files
        vendor = @options[:vendor] || vendored.any?
        pin = Pin.new(@gemfile.code, sources, ReleasePackages.new([*@options[:packages]]))
        Native::Places.check_plugin_source(@options[:source])
        pin.choose(@options[:source], vendored: vendor)
        write_section(pin, servers)
        @warnings = pin.warnings + [*Native::Pin.unserved(pin.checksums.map(&:first), platforms.map(&:to_s))]
        [loader, *(vendor_files(pin, vendored) if vendor), @gemfile]
      end

      private

      def dsl
        @dsl ||= EmbeddedBundler.read(@gemfile.path => @gemfile.code.without_section(:init).force_encoding("UTF-8"))
      end

      def sources = dsl.namespaced_sources.rubygems_sources.rotate(-1).select { |source| source.remotes.any? }
      def platforms = ::Bundler::LockfileParser.new(Files.read(EmbeddedBundler.lockfile(dsl).to_s).to_s).platforms

      def write_section(pin, servers)
        @gemfile.text = @gemfile.text.sub(/^#{Regexp.escape(BootHook::GEMFILE_LINE)}\r?\n(\r?\n)?/, "")
        @gemfile.edit { |code| code.with_pin(VERSION, pin.url, pin.checksums) }
        servers.each { |namespace, place| @gemfile.edit { |code| code.with_place(namespace, *place) } }
      end

      def loader
        parts = %w[loader fetcher].map { |name| File.binread("#{ROOT}/bootstrap/#{name}.rb") }
        ProjectFile.new("#{@directory}/#{LOADER}").tap { |file| file.rewrite(parts.join("\n__END__\n")) }
      end

      def vendor_path(name) = "#{@directory}/vendor/#{NAME}/#{name}"

      def vendored_files
        Dir.glob("#{NAME}-*.gem", base: vendor_path("")).to_h { |name| [name, ProjectFile.new(vendor_path(name))] }
      end

      # Many projects have git ignore every .gem file.
      def vendor_files(pin, vendored)
        texts = pin.packages(vendored.transform_values(&:original)).merge(".gitignore" => "!*.gem\n")
        (vendored.keys | texts.keys).map do |name|
          ProjectFile.new(vendor_path(name)).tap { |file| file.text = texts[name] }
        end
      end
    end
  end
end
