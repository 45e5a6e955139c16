# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced why`: a tree of the gems that need a gem.
    class WhyCommand < GraphCommand
      def initialize
        super("why", "Show the gems that brought NAME in", OPTIONS)
      end

      def usage = "#{program_name} NAME"

      def run(name)
        dependency = Dependency.parse(name)
        gems = graph.matching(dependency)
        hint(name)
        raise Error, "#{dependency.label} is not #{options[:bundle] ? "in the lockfile" : "installed"}." if gems.empty?
        return say_json(gems.map { |gem| tree(gem, [gem.full_name]) }) if options[:json]

        gems.each do |gem|
          say describe(gem)
          if graph.dependents(gem).empty? && !graph.declared_in(gem)
            say "  no #{"installed " unless options[:bundle]}gem needs it"
          end
          say_dependents(gem, 1, [gem.full_name])
        end
      end

      private

      def describe(gem)
        kind = gem.origin.local? ? " (path or git)" : (" (default source)" if gem.origin.default?)
        "#{gem.label} #{gem.version}#{kind}"
      end

      # +shown+ is shared by the whole tree, so each gem's own dependents appear once.
      def say_dependents(gem, depth, shown)
        say "#{"  " * depth}asked for in #{graph.declared_in(gem)}" if graph.declared_in(gem)
        graph.dependents(gem).each do |dependent, requirement|
          say "#{"  " * depth}needed (#{requirement}) by #{describe(dependent)}"
          say_dependents(dependent, depth + 1, shown << dependent.full_name) unless shown.include?(dependent.full_name)
        end
      end

      def tree(gem, shown)
        needed_by = graph.dependents(gem).map do |dependent, requirement|
          below = shown.include?(dependent.full_name) ? entry(dependent) : tree(dependent, shown << dependent.full_name)
          below.merge(requirement: requirement.to_s)
        end
        entry(gem).merge(declared_in: graph.declared_in(gem), needed_by:)
      end
    end
  end
end
