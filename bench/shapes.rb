# frozen_string_literal: true

module Bench
  # Projects that are large in one way each, against stock Bundler with the equal source blocks.
  class Shapes < Group
    def run
      machine.publish "@acme/util"
      [200, 300].each { |count| path_gems(count) }
      public_dependencies
      namespaces(150, delay: 0, time: 1.1)
      namespaces(10, delay: 0.05, time: 0.5)
      large_package
    end

    private

    def path_gems(count)
      names = Array.new(count) { |n| "engine#{n}" }
      pair = ProjectPair.new(machine, "paths#{count}", %w[@acme/util],
                             names.map { |name| "gem '#{name}', path: 'gems/#{name}'\n" }.join)
      names.each { |name| pair.path_gem(name, %w[@acme/util]) }
      pair.run_both("bundle", "install")
      compare_sides("bundle exec, #{count} path gems") { |side| pair.cost(side, "bundle", "exec", "ruby", "-e", "1") }
      compare_sides("bundle install, the same, nothing to do") { |side| pair.cost(side, "bundle", "install") }
      compare_sides("bundle update util, the same") { |side| pair.cost(side, "bundle", "update", "util") }
    end

    def public_dependencies
      names = Array.new(40) { |n| "public#{n}" }.each { |name| machine.publish(name) }
      machine.publish("@acme/wide", "1.0.0", names.to_h { |name| [name, ">= 0"] })
      pair = ProjectPair.new(machine, "wide", %w[@acme/wide public0])
      pair.run_both("bundle", "install")
      compare_sides("bundle update, one of 40 public dependencies") { pair.cost(_1, "bundle", "update", "public0") }
    end

    def namespaces(count, delay:, time:)
      ids = Array.new(count) { |n| "@of#{count}-#{n}/part#{n}" }.each { |id| machine.publish(id) }
      pair = ProjectPair.new(machine, "namespaces#{count}", ids)
      machine.server.delay = delay
      compare_sides("cold bundle lock, #{count} namespaces, #{(delay * 1000).round} ms", time:) do |side|
        pair.go_cold(side)
        pair.cost(side, "bundle", "lock")
      end
      machine.server.delay = 0
    end

    def large_package
      machine.publish("@acme/large") { |_, files| files["lib/data"] = Random.new(1).bytes(150 << 20) }
      pair = ProjectPair.new(machine, "large", %w[@acme/large])
      pair.run_both("bundle", "install")
      compare_sides("bundle pristine, a 150 MB gem", runs: 3) { |side| pair.cost(side, "bundle", "pristine", "large") }
      compare_sides("bundle install over stock's copy of it", time: nil, runs: 3) { |side| adopt(pair, side) }
    end

    # Stock's gemspec has no origin record, so the plugin compares the installed files with the package.
    def adopt(pair, side)
      gemspec = "../gems/specifications/large-1.0.0.gemspec"
      FileUtils.cp(pair.path("stock", gemspec), pair.path(side, gemspec)) if side == "ours"
      pair.cost(side, "bundle", "install")
    end
  end
end
