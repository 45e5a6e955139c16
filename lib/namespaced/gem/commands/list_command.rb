# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced list`.
    class ListCommand < GraphCommand
      def initialize
        super("list", "List the gems that came from a namespace", OPTIONS)
      end

      def run
        gems = graph.namespaced.sort_by { |gem| [gem.name, gem.version, gem.full_name] }
        hint
        return say_json(gems.map { |gem| entry(gem) }) if options[:json]

        gems.each { |gem| say "#{gem.label} (#{IndexEntry.number(gem)})" }
      end
    end
  end
end
