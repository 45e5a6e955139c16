# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced export`, which turns a project's URI names into what stock Bundler reads.
    class ExportCommand < Subcommand
      def initialize
        super("export", "Make this project work with stock Bundler", Setup::OPTIONS.slice(:check))
      end

      def run
        gemfile = ProjectFile.gemfile
        files = EmbeddedBundler.run { Export.new(gemfile).files(check: options[:check]) }
        apply(files, unchanged: "The export is up to date.")
      end
    end
  end
end
