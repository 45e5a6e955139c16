# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced import`, which turns a project's source blocks for namespaces into URI names.
    class ImportCommand < SectionCommand
      def initialize
        super("import", "Turn source blocks for namespaces into URI names, then do what init does", OPTIONS)
      end

      def run = update(unchanged: "There is nothing to import.") { |setup| Import.new(setup).files }

      private

      def examples = ["", "--check"]
    end
  end
end
