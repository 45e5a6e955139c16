# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced export`, which turns a project's URI names into plain names with a source.
    class ExportCommand < SectionCommand
      def initialize
        super("export", "Turn URI names into plain names with a source", CHECK)
      end

      def run = update(unchanged: "The export is up to date.") { |setup| Export.new(setup).files }

      private

      def examples = ["", "--check"]
    end
  end
end
