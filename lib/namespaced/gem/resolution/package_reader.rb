# frozen_string_literal: true

module Namespaced::Gem
  # Learns what built releases name, which only their packages show. A resolver that goes back through a gem's
  # releases would need a round for each, so every step back reads twice as many as the one before.
  class PackageReader
    def initialize(set)
      @set = set
      @cache = set.session.cache
      @versions_read = Hash.new { |all, package| all[package] = [] }
    end

    def read(candidates)
      wanted = candidates.reject { |candidate| recall(candidate.gem) }
      ahead = candidates.flat_map { |candidate| older(candidate) }.uniq - wanted
      @set.fetch(wanted + ahead)
      wanted.each { |candidate| learn(candidate) }
      ahead.each do |candidate|
        learn(candidate)
      rescue Error
        nil # It comes back if the resolver chooses that release.
      end
    end

    private

    # The next releases that the resolver would try, less those that an earlier run has read.
    def older(candidate)
      steps_back = @versions_read[[candidate.origin, candidate.gem.name]].size - 1
      return [] if steps_back.negative? && candidate.gem.unread?

      unread_before(*candidate).max_by([steps_back, 0].max, &:version).map do |gem|
        Candidate.new(gem, candidate.origin)
      end
    end

    def unread_before(gem, origin)
      builds = @set.gems(origin, gem.name).select { |other| other.platform == gem.platform }
      builds.select { |other| other.version < gem.version && other.unread? && !recall(other) }
    end

    def learn(candidate)
      gem = candidate.gem
      @set.read(candidate)
      @versions_read[[candidate.origin, gem.name]] |= [gem.version]
      @cache.remember(gem.checksum, gem.dependencies)
    end

    def recall(gem)
      dependencies = @cache.recall(gem.checksum, Settings.current) or return false
      gem.read(dependencies)
      true
    end
  end
end
