# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced init`.
    class InitCommand < Subcommand
      def initialize
        super("init", "Pin the plugin in this project, so that Bundler gets it on any machine", Setup::OPTIONS)
      end

      def run
        gemfile = ProjectFile.gemfile
        setup = Setup.new(gemfile, options)
        files = EmbeddedBundler.run { setup.files }
        result = apply(files, unchanged: "#{gemfile.path} is already set up.")
        advise(gemfile) if files.any?(&:changed?) && !options[:check]
        setup.warnings.each { |line| alert_warning line }
        result
      end

      private

      def advise(gemfile)
        say "Commit these files. Any Bundler command then gets #{NAME} #{VERSION}."
        server = Settings.current.server
        stated = gemfile.code.words("namespaced_server").any? { |_, words| words.one? }
        return if stated || server == Native::DEFAULT_SERVER

        say "Only this machine knows its default server. To make it the project's, add --server #{server}."
      end
    end
  end
end
