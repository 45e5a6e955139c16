# frozen_string_literal: true

module Namespaced::Gem
  # Says from which origins a gem needs an origin record, and what a record shows.
  #
  # +sources+ is the tool's list of sources. Its #plain_origins are those that the user wrote out, from which a gem
  # without a record may have come, and its #default_origins those of them that a plain name means.
  class Provenance
    def initialize(sources)
      @sources = sources
    end

    # Whether a gem from +origin+ must be known to be that gem, and gets a record.
    def strict?(origin)
      return true if origin.namespace?

      !origin.url.nil? && !@sources.plain_origins.include?(origin)
    end

    # Whether a gem's +record+, or its lack of one, says that it is the one from +origin+.
    def vouches?(record, origin)
      plain = origin.default? ? @sources.default_origins : @sources.plain_origins
      Native::Record.vouches?(record, origin, plain)
    end

    # The record for +gem+, whose bytes each of +origins+ holds. +found+ has the origins of its dependencies by name.
    def record(gem, origins, found, checksum:)
      dependencies = gem.dependencies.map do |dependency|
        origin = found[dependency.name]
        origin ? dependency.found_at(recorded(origin)) : dependency
      end
      Native::Record.new(checksum:, origins: origins.map { |origin| recorded(origin) }, dependencies:)
    end

    private

    def recorded(origin) = origin.local? || strict?(origin) ? origin : Origin::DEFAULT
  end
end
