# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced why`: a tree of the installed gems that need a gem.
    class WhyCommand
      include ::Gem::UserInteraction

      def run(name)
        need = Dependency.parse(name)
        gems = InstalledGem.named(need.name).select { |gem| need.source.nil? || gem.from?(need.source) }
        raise Error, "#{need.label} is not installed. In a bundle, run this under `bundle exec`." if gems.empty?

        gems.each do |gem|
          say describe(gem)
          say "  no installed gem needs it" if dependents(gem).empty?
          say_dependents(gem, 1, [gem.full_name])
        end
      end

      private

      def describe(gem) = "#{gem.label} #{gem.version}#{" (default source)" unless gem.origin}"

      # +shown+ is shared by the whole tree, so each gem's own dependents appear once.
      def say_dependents(gem, depth, shown)
        dependents(gem).each do |dependent, need|
          say "#{"  " * depth}needed (#{need.requirement}) by #{describe(dependent)}"
          unless shown.include?(dependent.full_name)
            say_dependents(dependent, depth + 1, shown << dependent.full_name)
          end
        end
      end

      def dependents(gem) = needs_by_name.fetch(gem.name, []).select { |_, need| need.met_by?(gem) }

      def needs_by_name
        @needs_by_name ||= InstalledGem.all.flat_map { |gem| [gem].product(gem.needs.select(&:runtime?)) }
                                    .group_by { |_, need| need.name }
      end
    end
  end
end
