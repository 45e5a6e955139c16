# frozen_string_literal: true

module Namespaced::Gem
  # Where a Resolution finds gems. Each tool's subclass adds its own sources and what it has on this machine: it
  # defines #offline?, #request, #gems, #lists?, #has?, #fetch, #read, #checksums and #former_checksums.
  class CandidateSet
    attr_reader :session

    def initialize(session)
      @session = session
    end

    # The one origin under which the tool knows this one's gems.
    def normalize(origin) = origin

    # Where +candidate+'s plain dependencies are looked for first.
    def home(candidate) = candidate.origin

    def dependencies(gem) = gem.dependencies

    # Whether a cooldown keeps +gem+ from counting at all.
    def held_back?(_gem) = false

    # These +packages+, each an origin and a name, are about to be looked up.
    def fetch_ahead(packages) = packages.each { |origin, name| request(origin, name) }

    # Some gem has a dependency at +origin+.
    def note_named(_origin) = nil
  end
end
