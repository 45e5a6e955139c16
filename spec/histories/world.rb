# frozen_string_literal: true

module Histories
  # The gems on a server, at random. Each name is at the default source and, for a time, in each namespace.
  class World
    NAMES = %w[n0 n1 n2 n3].freeze

    # The last is a private source, which has no namespace.
    PLACES = [nil, "@a", "@b", "own"].freeze

    # +place+ is the namespace that a name gives, or nil.
    Need = Struct.new(:name, :place) do
      def id(server)
        return name unless place

        place == "own" ? "pkg:gem/#{name}?repository_url=#{server}/own" : "#{server}/#{place}/#{name}"
      end

      def to_s = [*place, name].join("/")
    end

    def initialize(server, random, colliding:)
      @server = server
      @random = random
      @colliding = colliding
      @needs = {}
      @listed = Hash.new { |all, id| all[id] = [] }
      @lacked = []
      server.publish("namespaced-gem", "0.1.0") # For stock Bundler, which installs it with a built gem.
      PLACES.product(NAMES) do |place, name|
        place && random.rand < 0.2 ? @lacked << [place, name] : release(place, name)
      end
    end

    def holds?(place, name) = @listed[[place, name]].any?
    def ever_lacked?(place, name) = @lacked.include?([place, name])
    def versions(place, name) = @listed[[place, name]]
    def needs(place, name, version) = @needs.fetch([place, name, version], [])

    # Each of these changes the server, and says how.
    def release(place = pick(PLACES), name = pick(NAMES))
      major = @colliding && name == NAMES.last ? 1 : 4 - PLACES.index(place)
      version = "#{major}.#{@needs.keys.count { |key| key.first(2) == [place, name] }}.0"
      needs = @needs[[place, name, version]] = some_needs(name)
      @listed[[place, name]] << version
      publish(Need.new(name, place).to_s, version, needs)
      "publish #{place}/#{name} #{version} #{needs.join(" ")}"
    end

    def lose(place = pick(PLACES.compact), name = pick(NAMES))
      return release(place, name) unless holds?(place, name)

      @server.yank("#{place}/#{name}")
      @listed[[place, name]].clear
      @lacked << [place, name]
      "#{place} loses #{name}"
    end

    private

    def pick(choices) = choices.sample(random: @random)

    def some_needs(name)
      later = NAMES.drop(NAMES.index(name) + 1).select { @random.rand < 0.35 }
      later.map { |other| Need.new(other, pick([nil, nil, nil, *PLACES])) }
    end

    # Half are built gems, which keep their URI names in metadata.
    def publish(id, version, needs)
      named, plain = needs.partition(&:place)
      built = named.any? && @random.rand < 0.5
      listed = (built ? plain : needs).map { |need| need.id(@server.url) } + (built ? ["namespaced-gem"] : [])
      @server.publish(id, version, listed.to_h { |need| [need, ">= 0"] }) do |spec, files|
        spec.metadata["namespaced_dependencies"] = named.map { |need| need.id(@server.url) }.join("\n") if built
        files["lib/#{spec.name}.rb"] = FixtureGem.library(needs.map(&:name), "#{id} #{version}")
      end
    end
  end
end
