# frozen_string_literal: true

module Namespaced
  module Gem
    # What the core's audit has found.
    module Findings
      def self.errors(findings) = findings.select { |finding| finding.severity == :error }

      # The findings for +candidates+, whose dependencies the block gives.
      def self.of_candidates(router, candidates)
        facts = Native::Audit.new(router, default: Origin::DEFAULT, exported: false)
        candidates.each do |candidate|
          key = [candidate.gem.name, IndexEntry.number(candidate.gem), candidate.origin]
          dependencies = yield(candidate).select(&:runtime?)
          facts.add(*key, dependencies.map(&:name))
          facts.describe(*key, dependencies)
          facts.add_copy(*key, candidate.gem.spec.loaded_from, candidate.gem.record) if recorded?(candidate)
        end
        facts.findings
      end

      # Its record may show that other origins have the same bytes.
      def self.recorded?(candidate) = candidate.gem.is_a?(InstalledGem) && candidate.gem.from?(candidate.origin)
      private_class_method :recorded?

      # Raises one error for all of +findings+, if there are any.
      def self.refuse(findings)
        raise Conflict, "#{NAME} stops here.\n#{findings.map(&:to_s).uniq.join("\n\n")}", cause: nil if findings.any?
      end
    end
  end
end
