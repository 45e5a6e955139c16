# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The gemspec with which stock Bundler meets a built gem's dependency on this plugin.
    class StandIn
      # +folder+ is that of the Gemfile.
      def initialize(folder)
        @folder = File.join(folder, Native::StandIn::FOLDER)
        @file = ProjectFile.new(File.join(@folder, Native::StandIn::FILE))
      end

      # nil if there is none yet.
      def text = @file.original

      # As a lockfile has it.
      def locked_folder = Pathname.new(@folder).relative_path_from(Bundler.root).to_s

      # The ProjectFiles as +section+ needs them. Format 1 of `export` had the gemspec in a folder of its own.
      def files(section, version = nil)
        present = Native::StandIn.version(text) if text
        if !section.needs_stand_in?
          @file.text = nil
        elsif present.nil? || (version && version != present)
          @file.rewrite(Native::StandIn.text(version || VERSION))
        end
        [@file, ProjectFile.removed(File.join(@folder, NAME, Native::StandIn::FILE))]
      end
    end
  end
end
