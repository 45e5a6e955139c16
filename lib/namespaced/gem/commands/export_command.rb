# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced export`, which turns a project's URI names into what stock Bundler reads.
    class ExportCommand
      include ::Gem::UserInteraction

      def run
        gemfile = ProjectFile.gemfile
        files = EmbeddedBundler.run { Export.new(gemfile).files }
        changed = files.select { |file, text| file.write(text) }.keys
        say changed.empty? ? "The project is already exported." : changed.map { "Updated #{_1.path}" }.join("\n")
      end

      def check
        gemfile = ProjectFile.gemfile
        return say("The export is up to date.") if EmbeddedBundler.run { Export.new(gemfile).current? }

        raise Error, "#{gemfile.path} does not list what its gems need from namespaces. Run: gem namespaced export"
      end
    end
  end
end
