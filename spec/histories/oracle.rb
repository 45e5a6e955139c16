# frozen_string_literal: true

module Histories
  # The identity rules, written again from docs/rules.md, with no help from the plugin.
  class Oracle
    # A Gemfile's line. +place+ is the namespace of its name, and +local+ is :path, :git or nil. It may be
    # written as a source +block+, or +in_full+ and not as a short name.
    Line = Struct.new(:name, :place, :local, :block, :in_full)

    # What every path and git gem depends on.
    def self.local_needs(name) = [*World::NAMES[World::NAMES.index(name) + 1]].map { World::Need.new(_1, nil) }

    def initialize(world, lines)
      @world = world
      @lines = lines.to_h { |line| [line.name, line] }
      @named = lines.filter_map(&:place)
    end

    # The ways in which the +loaded+ gems, each a place and a version by name, are not those that the rules give. A
    # lockfile that someone else has written may claim that a namespace has gained a gem since, and +forged+ allows
    # for that.
    def faults(loaded, forged:)
      claims = @lines.values.map { |line| ["the Gemfile", line.name, [line.local ? :local : line.place]] }
      World::NAMES.each do |name|
        next unless loaded.key?(name) && claims.any? { |_, wanted| wanted == name }

        place, version = loaded[name]
        home = place == :local ? @lines[name]&.place : place
        needs(place, name, version).each { |need| claims << [name, need.name, allowed(need, home, forged)] }
      end
      wrong = claims.reject { |_, name, places| loaded.key?(name) && places.include?(loaded[name].first) }
      wrong.map do |asker, name, places|
        "#{asker} needs #{name} from one of #{places}, and got #{loaded[name].inspect}"
      end
    end

    # The bare names that the private source holds, if the Gemfile uses that.
    def slips
      bare = @lines.values.reject { |line| line.place || line.local || line.block }.map(&:name)
      if @lines.values.any? { _1.place == "own" && !(_1.local && _1.block) }
        bare.select do
          @world.holds?("own", _1)
        end
      else
        []
      end
    end

    # Whether every choice of releases gives each name one origin, which has it.
    def sound?
      origins = reach({})
      supplied = origins.transform_values { |places| (places & @named).then { |own| own.first if own.one? } }
      [origins, reach(supplied)].all? do |all|
        all.all? { |name, places| places.size == 1 && (places == [:local] || @world.holds?(places.first, name)) }
      end
    end

    private

    def needs(place, name, version) = place == :local ? Oracle.local_needs(name) : @world.needs(place, name, version)

    def allowed(need, home, forged)
      line = @lines[need.name]
      return [:local] if line&.local
      return [need.place] if need.place
      return [line.place] if line

      away = home.nil? || forged || @world.ever_lacked?(home, need.name)
      [*home, *([nil, *@named] if away)]
    end

    def route(need, home, supplied)
      line = @lines[need.name]
      return :local if line&.local
      return need.place || line.place if need.place || line&.place
      return if line && (home.nil? || @named.include?(home))

      home && @world.holds?(home, need.name) ? home : (supplied[need.name] unless line)
    end

    # The origins that each name is wanted from, by any release.
    def reach(supplied)
      origins = Hash.new { |all, name| all[name] = [] }
      @lines.each_value { |line| origins[line.name] << (line.local ? :local : line.place) }
      World::NAMES.each do |name|
        origins.fetch(name, []).each do |place|
          home = place == :local ? @lines[name].place : place
          versions = place == :local ? [nil] : @world.versions(place, name)
          all = versions.flat_map { |version| needs(place, name, version) }
          all.each { |need| origins[need.name] |= [route(need, home, supplied)] }
        end
      end
      origins
    end
  end
end
