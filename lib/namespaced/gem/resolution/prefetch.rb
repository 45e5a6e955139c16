# frozen_string_literal: true

module Namespaced::Gem
  # Walks the likely versions of a graph a level at a time, so that each level's index files are
  # fetched together before the resolver asks for them one by one. It decides nothing.
  class Prefetch
    # The block gives the candidate that the resolver will probably try for a request.
    def initialize(resolution, &likely)
      @resolution = resolution
      @likely = likely
    end

    # Every request on the way.
    def walk(requests)
      walked = requests
      seen = {}
      until requests.empty?
        level = requests.reject { |request| request.error || seen.key?(request.package) }.uniq(&:package)
        level.each { |request| seen[request.package] = true }
        requests = below(level)
        walked += requests
      end
      walked
    end

    private

    def below(level)
      @resolution.set.fetch_ahead(level.map(&:package))
      candidates = level.filter_map(&@likely)
      quietly { @resolution.read(candidates) }
      candidates.each { |candidate| quietly { @resolution.routes(candidate) } }
      candidates.flat_map { |candidate| quietly { @resolution.requests(candidate) } }
    end

    # The error comes back, with its context, if the resolver chooses the gem.
    def quietly
      yield
    rescue Error
      []
    end
  end
end
