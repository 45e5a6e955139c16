# frozen_string_literal: true

module Namespaced
  module Gem
    # Builds a gem with its namespaced dependencies in metadata. See Packing.
    module PackagePatch
      def build(skip_validation = false, strict_validation = false) # rubocop:disable Style/OptionalBooleanParameter -- RubyGems' signature
        return super if !SpecDependencies.namespaced?(@spec) || Settings.current.keep_names?

        needs = SpecDependencies.of(@spec, strict: true)
        # Warnings are about what the author wrote, not about the dependency that is added here.
        @spec = Packing.unpack(@spec.dup, needs)
        @spec.validate(true, strict_validation) unless skip_validation
        pack(needs)
        super(true, false)
      end

      private

      def pack(needs)
        Packing.pack(@spec, needs)
        named = needs.select(&:source)
        Packing.add_reminder(@spec) if named.any?(&:runtime?)
        named.each do |need|
          say "Moved #{need.label} (#{need.requirement}) to metadata[\"#{SpecDependencies::KEYS[need.type]}\"]"
        end
        say "#{@spec.name} depends on #{NAME}, which installs them" if named.any?(&:runtime?)
      end
    end
  end
end
