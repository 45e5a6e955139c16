# frozen_string_literal: true

module Bench
  # Ten times the work against one time, with no server delay. A ratio up to 10 is linear or better.
  class Scale < Group
    def run
      compare "300 gems in 30 namespaces", wide(30, 3), wide(300, 30)
      compare "10,000 releases", long(1000), long(10_000)
      compare "a chain 10 deep", chain(1), chain(10)
    end

    private

    def compare(title, small, large)
      %w[gem bundle].each do |tool|
        sizes = [small, large].map { |name| -> { install(tool, name) } }
        (small_time, small_peak), (large_time, large_peak) = medians(*sizes, runs: 3)
        row "#{tool} install, #{title}: time", large_time, small_time, "s", 10
        row "#{tool} install, #{title}: memory", large_peak, small_peak, "MiB", 10
      end
    end

    def install(tool, name)
      machine.gemfile "gem #{name.dump}"
      time = cold(tool, "install", *(name if tool == "gem"), with: noting_peak)
      [time, machine.read("peak").to_i / 1024.0]
    end

    def wide(gems, namespaces)
      names = Array.new(gems) { |n| "@wide#{gems}-#{n % namespaces}/part#{n}" }.each { |name| machine.publish(name) }
      "@wide#{gems}-0/tool".tap { |tool| machine.publish(tool, "1.0.0", names.to_h { |name| [name, ">= 0"] }) }
    end

    def long(releases)
      machine.publish("@long#{releases}/base")
      machine.publish("@long#{releases}/tool", "9.0.0", "base" => ">= 0")
      old = Array.new(releases - 1) do |n|
        "1.#{n / 100}.#{n % 100} base:>= 0.#{n % 7}|checksum:#{"0" * 64},ruby:>= 3\n"
      end.join
      machine.server.on(%r{/@long#{releases}/info/tool}) { |body| [200, body + old] }
      "@long#{releases}/tool"
    end

    def chain(depth)
      names = Array.new(depth) { |n| "@chain#{depth}-#{n}/link#{n}" }
      names.zip(names.drop(1)) { |name, below| machine.publish(name, "1.0.0", below ? { below => ">= 0" } : {}) }
      names.first
    end
  end
end
