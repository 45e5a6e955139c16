# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Adapts the gemspec of each package that Bundler downloads, before Bundler compares it with the index's entry.
    class PackageGemspecs
      def initialize(source_list, definitions)
        @source_list = source_list
        @definitions = definitions
      end

      # +spec+ is that of the package for +listed+.
      def adapt(listed, spec)
        refuse_other(listed, spec) if @source_list.ours?(listed.source)
        SpecDependencies.flatten(spec)
        add_unlocked_dependencies(listed, spec) if @definitions.guesses.key?(spec.name)
      end

      private

      # Bundler refuses a package that needs more than the lockfile shows. The audit has checked these.
      def add_unlocked_dependencies(listed, spec)
        named = SpecDependencies.of(spec).select { |dependency| dependency.runtime? && dependency.named? }
        listed.dependencies |= named.map(&:to_plain)
      end

      def refuse_other(listed, spec)
        SpecDependencies.of(spec) # Raises for a dependency with a name that no gem can have.
        return if spec.name == listed.name && spec.version == listed.version

        origin = Origin.at(listed.source.remotes.first.to_s)
        raise Error, "#{origin}/gems/#{listed.full_name}.gem holds #{Native.shown(spec.full_name)}. " \
                     "Tell the server's operator."
      end
    end
  end
end
