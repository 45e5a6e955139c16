# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # What releases 0.3.0 and 0.4.0 put into a project to get the plugin: a loader, and the plugin's packages.
    class EarlierFiles
      LOADER = "Gemfile.namespaced"

      def initialize(gemfile)
        @gemfile = gemfile
        @folder = File.dirname(gemfile.path)
      end

      # A ProjectFile without text for each. They stay while another Gemfile loads them, and a package in vendor/cache
      # stays if +lockfile+ has it from a gem source.
      def removals(lockfile)
        return [] if shared?

        patterns = [LOADER, "vendor/#{NAME}/{#{NAME}-*.gem,.gitignore}"]
        patterns << "vendor/cache/#{NAME}-[0-9]*.gem" unless lockfile.match?(/^GEM\r?\n( .*\n)*    #{NAME} /o)
        Dir.glob(patterns, base: @folder).map { |name| ProjectFile.removed(File.join(@folder, name)) }
      end

      private

      def shared?
        names = Dir.glob(["Gemfile*", "*.gemfile", "gems.rb"], base: @folder) - [LOADER]
        others = names.map { |name| File.join(@folder, name) }.reject { |path| File.identical?(path, @gemfile.path) }
        others.any? { |path| Files.read(path)&.include?(LOADER) }
      end
    end
  end
end
