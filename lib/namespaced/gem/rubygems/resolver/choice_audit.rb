# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The audit of the gems that `gem` is about to install, or a program to activate.
    module ChoiceAudit
      # The block gives a candidate's dependencies. A record may show that other origins have a gem's bytes.
      def self.check(router, candidates)
        facts = Native::Audit.new(router, default: Origin::DEFAULT, guesses: {})
        candidates.each do |candidate|
          gem, origin = *candidate
          key = [gem.name, IndexEntry.number(gem), origin]
          dependencies = yield(candidate).select(&:runtime?)
          facts.add(*key, dependencies.map(&:name))
          facts.describe(*key, dependencies)
          facts.add_copy(*key, gem.spec.loaded_from, gem.record) if gem.is_a?(InstalledGem) && gem.from?(origin)
        end
        Native::Finding.refuse(facts.findings.select(&:error?))
      end
    end
  end
end
