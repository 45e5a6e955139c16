# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced import`, which turns a project's source blocks for namespaces into URI names.
    class ImportCommand < Subcommand
      def initialize
        super("import", "Turn source blocks for namespaces into URI names, then do what init does", Setup::OPTIONS)
      end

      def run
        gemfile = ProjectFile.gemfile
        setup = Setup.new(gemfile, options)
        files = EmbeddedBundler.run { Import.new(gemfile, setup).files }
        apply(files, unchanged: "There is nothing to import.").tap { setup.warnings.each { |line| alert_warning line } }
      end
    end
  end
end
