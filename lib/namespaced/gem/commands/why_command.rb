# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced why`: a tree of the installed gems that need a gem.
    class WhyCommand
      include ::Gem::UserInteraction

      def run(name)
        dependency = Dependency.parse(name)
        gems = InstalledGem.named(dependency.name).select { |gem| !dependency.named? || gem.from?(dependency.origin) }
        raise Error, "#{dependency.label} is not installed. In a bundle, run this under `bundle exec`." if gems.empty?

        gems.each do |gem|
          say describe(gem)
          say "  no installed gem needs it" if dependents(gem).empty?
          say_dependents(gem, 1, [gem.full_name])
        end
      end

      private

      def describe(gem) = "#{gem.label} #{gem.version}#{" (default source)" if gem.origin.default?}"

      # +shown+ is shared by the whole tree, so each gem's own dependents appear once.
      def say_dependents(gem, depth, shown)
        dependents(gem).each do |dependent, dependency|
          say "#{"  " * depth}needed (#{dependency.requirement}) by #{describe(dependent)}"
          next if shown.include?(dependent.full_name)

          say_dependents(dependent, depth + 1, shown << dependent.full_name)
        end
      end

      def dependents(gem) = dependencies_by_name.fetch(gem.name, []).select { |_, dependency| dependency.met_by?(gem) }

      def dependencies_by_name
        @dependencies_by_name ||= begin
          pairs = InstalledGem.all.flat_map { |gem| [gem].product(gem.dependencies.select(&:runtime?)) }
          pairs.group_by { |_, dependency| dependency.name }
        end
      end
    end
  end
end
