# frozen_string_literal: true

module Namespaced::Gem
  # Where a resolution finds gems. Each tool's subclass adds its own sources and what it has on this machine:
  # it defines #request, #gems, #lists?, #has?, #fetch, #read, #checksums and #former_checksums.
  class CandidateSet
    attr_reader :session

    def initialize(session)
      @session = session
    end

    def offline? = false

    # The one origin under which the tool knows this one's gems.
    def normalize(origin) = origin

    # Where +candidate+'s plain dependencies are looked for first.
    def home(candidate) = candidate.origin

    def dependencies(gem) = gem.dependencies

    # Whether a cooldown keeps +gem+ from counting at all.
    def held_back?(_gem) = false

    # The sources that the user wrote, from which a gem without an origin record may have come.
    def plain_origins = []

    # Those of them that a plain name means.
    def default_origins = []

    def note_named(_origin) = nil

    # Whether a gem from +origin+ must be known to be that gem, and gets an origin record.
    def strict?(origin) = origin.namespace? || !(origin.url.nil? || plain_origins.include?(origin))

    # Whether a gem's +record+, or its lack of one, says that it is the one from +origin+.
    def vouches?(record, origin)
      Native::Record.vouches?(record, origin, origin.default? ? default_origins : plain_origins)
    end

    # Whether a gem on this machine is the one from +origin+.
    def stands_for?(gem, origin)
      return !disproved?(gem, origin) if vouches?(gem.record, origin)

      release = listed(origin, gem)
      return false if release&.checksum.nil? || gem.forgotten?(release)

      Native.same_gem?(release.checksum, gem.checksum)
    end

    # The origin record for +gem+, whose bytes each of +origins+ holds. +found+ has the origin of each name.
    def record(gem, origins, found, checksum:)
      dependencies = gem.dependencies.map do |dependency|
        found.key?(dependency.name) ? dependency.found_at(recorded(found[dependency.name])) : dependency
      end
      Native::Record.new(checksum:, origins: origins.map { |origin| recorded(origin) }, dependencies:)
    end

    private

    # A copy that had no record was taken for the plain gem when a namespace turned out to have its bytes. The plain
    # gem's own checksum shows whether that was right. Without one, it does not let a locked gem leave its namespace.
    def disproved?(gem, origin)
      return false if strict?(origin) || !gem.is_a?(InstalledGem) || !gem.record&.shared?

      expected = plain_checksum(origin, gem)
      return locked_in_namespace?(gem) if expected.nil?
      return false if Native.same_gem?(expected, gem.checksum)

      gem.rewrite(gem.record.without_default)
      true
    end

    def locked_in_namespace?(_gem) = false
    def plain_checksum(origin, gem) = listed(origin, gem)&.checksum
    def recorded(origin) = origin.local? || strict?(origin) ? origin : Origin::DEFAULT
  end
end
