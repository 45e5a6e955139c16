# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # What `list` and `why` share.
    class GraphCommand < Subcommand
      OPTIONS = { bundle: ["--bundle", "Answer from this project's Gemfile and lockfile, not from the installed gems"],
                  json: ["--json", "Print JSON, with purls and checksums"] }.freeze

      private

      def answer(text) = say(options[:json] ? text : Spelling.as_written(text))
      def graph = @graph ||= options[:bundle] ? BundleGraph.new : InstalledGraph.new

      def hint(*arguments) = note(graph.hint([program_name, *arguments].join(" ")))

      # On standard error, so that the answer stays what programs expect.
      def note(line)
        ui.errs.puts line if line
      end
    end
  end
end
