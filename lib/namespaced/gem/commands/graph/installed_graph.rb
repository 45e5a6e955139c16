# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # The installed gems, and which of them need which. BundleGraph answers the same for a lockfile.
    class InstalledGraph
      # Those from a namespace or a purl's server.
      def namespaced = InstalledGem.recorded.reject { |gem| gem.origin.default? }

      def matching(dependency)
        InstalledGem.named(dependency.name).select { |gem| !dependency.named? || gem.from?(dependency.origin) }
      end

      # [gem, requirement] for each gem that needs +gem+.
      def dependents(gem)
        by_name.fetch(gem.name, []).filter_map do |other, dependency|
          [other, dependency.requirement] if gem.meets?(dependency)
        end
      end

      # The user's file that asks for +gem+, or nil.
      def declared_in(_gem) = nil

      # What to say where +command+ has nothing to list.
      def none_listed(command)
        "No namespaced gems are installed.#{" For this project's, run: #{command} --bundle" if Files.gemfile}"
      end

      # A bundle with a path of its own has gems that RubyGems does not see.
      def hint(command)
        return if Files.gemfile.nil? || ENV.key?("BUNDLE_BIN_PATH")
        return if %w[path deployment].all? { |name| [nil, "", "false"].include?(RubyGems::Adapter.new.setting(name)) }

        "This project's gems are in a folder of its own. To see them, run: #{command} --bundle"
      end

      private

      def by_name
        @by_name ||= begin
          pairs = InstalledGem.all.flat_map { |gem| [gem].product(gem.dependencies.select(&:runtime?)) }
          pairs.group_by { |_, dependency| dependency.name }
        end
      end
    end
  end
end
