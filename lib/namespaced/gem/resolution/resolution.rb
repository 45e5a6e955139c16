# frozen_string_literal: true

module Namespaced::Gem
  # Gives every dependency an origin while a tool's resolver chooses versions.
  #
  # The resolver treats one name from two origins as two packages, and is not shown a dependency that
  # cannot be looked up. Both become errors only if they are still there among the versions chosen.
  class Resolution
    MOST_ROUNDS = 1000

    attr_reader :set, :router

    # Requests that stand besides those of this resolution's own gems.
    attr_reader :standing

    # The requests of the candidates that #solve returned.
    attr_reader :settled

    # The block gives the types of a candidate's dependencies that count.
    def initialize(set, router, &types)
      @set = set
      @router = router
      @trust = set.session.trust
      @types = types || proc { [:runtime] }
      @standing = []
      @foreseen = []
      @failures = {}
      @reader = PackageReader.new(set)
      @objections = Native::Objections.new
    end

    # One of the user's own dependencies, which the router has been told of.
    def root(dependency, words)
      routed = router.route(dependency, "", Origin::DEFAULT).origin
      origin = routed.local? ? routed : set.normalize(@trust.name(dependency.origin))
      joined = router.joined(dependency.name)
      DependencyRequest.new(dependency, joined.include?(origin) ? joined.first : origin, words, Origin::DEFAULT)
    end

    # Fetches ahead along the versions that the block thinks likely. Returns their requests.
    def foresee(roots, &)
      Native.gather_supplies(router, set, standing.map(&:claim)) { |home, origin, name| needs(home, origin, name) }
      @foreseen = Prefetch.new(self, &).walk(roots)
    end

    def confirm_supplies(facts) = facts.confirm_supplies(set) { |home, origin, name| needs(home, origin, name) }

    def requests(candidate)
      home = set.home(candidate)
      routes(candidate).map { |dependency, route| request(dependency, route, candidate, home) }
    end

    # Each dependency with its route. A namespace that must be asked for names is asked now, for all at once.
    def routes(candidate)
      home = set.home(candidate)
      dependencies(candidate).map do |dependency|
        route = router.route(dependency, candidate.gem.name, home)
        set.request(home, dependency.name) if route.probe?
        [dependency, route]
      end
    end

    def dependencies(candidate)
      types = @types.call(candidate)
      set.dependencies(candidate.gem).select { |it| types.include?(it.type) }.reject(&:met_by_plugin?)
    end

    # What the block finds for a package, or nil if it fails. #solve reports the failure if it matters.
    def lookup(origin, name)
      yield unless @failures.key?([origin, name])
    rescue Error => e
      @failures[[origin, name]] = e
      nil
    end

    # Whether +gem+ may be chosen, given any other origins that must hold its bytes too.
    def allows?(gem) = router.joined(gem.name).empty? || router.allows?(gem.name, gem.checksum)

    def failure(request) = request.error || @failures[request.package]

    def failed?(origin, name) = @failures.key?([origin, name])
    def failed_names = @failures.keys.map(&:last)

    def raise_failure(requests)
      failed = requests.find { |request| failure(request) }
      raise failure(failed) if failed
    end

    # Reads the packages of those candidates whose index entry is not the whole story. True if there were any.
    def read(candidates)
      unread = candidates.select { |candidate| candidate.gem.unread?(@types.call(candidate)) }.uniq
      @reader.read(unread) unless unread.empty?
      unread.any?
    end

    # Calls the block for the resolver's candidates, or nil for "again", until they stand. Returns them.
    def solve(&)
      MOST_ROUNDS.times do
        chosen = explaining(standing + @foreseen, &)
        return chosen if chosen && !read(chosen) && settle(chosen)
      end
      raise Error, "The origins of these gems do not settle. Pin the versions of those that name namespaces."
    end

    private

    # What any release of a gem needs, if it looks in +home+ first.
    def needs(home, origin, name)
      gems = lookup(origin, name) { set.gems(origin, name) } || []
      candidates = gems.reject { |gem| set.held_back?(gem) }.map { |gem| Candidate.new(gem, origin) }
      candidates.select { |candidate| set.home(candidate) == home }.flat_map { |candidate| dependencies(candidate) }
    end

    def request(dependency, route, candidate, home)
      set.note_named(dependency.origin) if dependency.named?
      origin = route.probe? && !set.has?(home, dependency.name) ? route.otherwise : route.origin
      DependencyRequest.new(dependency, set.normalize(@trust.ask(origin, candidate.to_s)), candidate, home)
    rescue Error => e
      DependencyRequest.new(dependency, home, candidate, home, e)
    end

    # Runs a resolver. If it fails, an objection to the +likely+ requests may be the cause: that is then
    # raised instead, or overcome, which gives nil for "again".
    def explaining(likely)
      yield
    rescue StandardError
      @objections.refuse_overcome
      raise if @objections.none?(router, set, likely.select(&:own?).map(&:claim), likely.reject(&:error).map(&:claim))
    end

    # Whether the +chosen+ candidates stand.
    def settle(chosen)
      refuse_broken(chosen)
      @settled = chosen.flat_map { |candidate| requests(candidate) }
      claims = nearest_first.map(&:claim)
      return false if router.supply_chosen(claims)
      return false unless explaining(standing + settled) { settled.each { |request| verify(request) } }

      announce(claims)
    end

    def refuse_broken(chosen)
      broken = chosen.find { |candidate| candidate.gem.problem }
      raise Error, "Cannot use #{broken}, as its source lists it: #{broken.gem.problem}." if broken
    end

    # Nearest to the user, because the first origin is the one used for a gem that several hold.
    def nearest_first = standing + settled.partition(&:own?).flatten

    def verify(request)
      @trust.check(request.origin, request.requester.to_s) if request.dependency.named? && request.origin.url
      error = failure(request)
      raise error, "#{error.message}\n#{request.requester} needs #{request.dependency.label}." if error
    end

    def announce(claims)
      return false unless @objections.none?(router, set, claims, claims)

      router.notices(claims).each { |line| set.session.notice_once(line) }
      true
    end
  end
end
