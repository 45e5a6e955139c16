# frozen_string_literal: true

module Differential
  # The gems on a server, at random. Every dependency has a plain name, so that stock Bundler can read them all.
  class Registry
    # Each gem may depend on the later ones of its own source, and on the default source's.
    SOURCES = { nil => %w[p0 p1 p2 p3 p4], "@a" => %w[a0 a1 a2], "@b" => %w[b0 b1], "private" => %w[q0 q1] }.freeze
    REQUIREMENTS = [">= 0", ">= 0", ">= 1.0", "~> 1.0", "< 3"].freeze

    def self.ids = SOURCES.flat_map { |place, names| names.map { |name| [*place, name].join("/") } }

    def initialize(server, random)
      @server = server
      @random = random
      @versions = Hash.new { |all, id| all[id] = [] }
      @newest = {}
      Registry.ids.each { |id| random.rand(1..2).times { release(id) } }
      # Strangers' gems on the default source, with the names of those elsewhere.
      %w[a0 a1 a2 b1 q1].each { |name| server.add(nil, FixtureGem.build("stranger/#{name}", pick(%w[1.0.0 9.0.0]))) }
    end

    # Each of these changes the server, and says how.
    def release(id = pick(Registry.ids))
      version = @newest[id] = next_version(@newest[id])
      @versions[id] << version
      needs = dependencies(id)
      @server.publish(id, version, needs)
      platform = pick([Gem::Platform.local, "java", nil, nil, nil])
      @server.publish(id, version, needs) { |spec| spec.platform = platform } if platform
      "publish #{id} #{version} #{needs} #{platform}"
    end

    # Mostly of the newest release, which is the likeliest to be in use.
    def yank
      id = pick(Registry.ids.select { |it| @versions[it].size > 1 }) or return release
      version = @versions[id].delete(pick([@versions[id].last, pick(@versions[id])]))
      @server.yank(id, version)
      "yank #{id} #{version}"
    end

    private

    def pick(choices) = choices.sample(random: @random)

    def next_version(last)
      return "1.0.0" unless last

      major, minor = last.split(".").map(&:to_i)
      pick(["#{major}.#{minor + 1}.0", "#{major}.#{minor + 1}.0", "#{major + 1}.0.0", "#{major}.#{minor + 1}.0.pre"])
    end

    def dependencies(id)
      place = id[%r{\A(.+)/}, 1]
      later = SOURCES[place].drop_while { |name| name != File.basename(id) }.drop(1)
      later += SOURCES[nil] if place
      later.select { @random.rand < 0.35 }.to_h { |name| [name, pick(REQUIREMENTS)] }
    end
  end
end
