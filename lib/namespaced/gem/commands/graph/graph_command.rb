# frozen_string_literal: true

module Namespaced
  module Gem
    # What `list` and `why` share.
    class GraphCommand < Subcommand
      OPTIONS = { bundle: ["--bundle", "Answer from this project's Gemfile and lockfile, not from the installed gems"],
                  json: ["--json", "Print JSON, with purls and checksums"] }.freeze

      private

      def graph = @graph ||= options[:bundle] ? BundleGraph.new : InstalledGraph.new

      # On standard error, so that the answer stays what programs expect.
      def hint(*arguments)
        line = graph.hint([program_name, *arguments].join(" "))
        ui.errs.puts line if line
      end

      def entry(gem)
        { name: gem.name, version: gem.version.to_s, platform: gem.platform.to_s, uri: gem.label,
          source: gem.origin.url, purl: purl(gem), sha256: gem.checksum }
      end

      def purl(gem)
        version = gem.version.to_s
        text = gem.origin.url ? Native.purl(gem.name, gem.origin, version) : "pkg:gem/#{gem.name}@#{version}"
        gem.platform == "ruby" ? text : text.sub(/\?|\z/) { "?platform=#{gem.platform}#{"&" unless _1.empty?}" }
      end
    end
  end
end
