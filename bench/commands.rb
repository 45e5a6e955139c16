# frozen_string_literal: true

require "set"

module Bench
  # Each command on a small project and on one ten times as large, with no server delay. Of every twenty gems, two
  # are in a namespace of their own and one is a path gem. The lockfile has four platforms.
  class Commands < Group
    SIZES = [20, 200].freeze
    BUNDLER = [%w[install], %w[check], %w[outdated], %w[cache --no-install], %w[update plain1]].freeze

    def run
      %w[extra @extra/extra].each { |id| machine.publish(id) }
      pairs = SIZES.to_h { |size| [size, project(size)] }
      pairs.each { |size, pair| beside_bundler(size, pair) }
      pairs.each { |size, pair| beside_rubygems(size, pair) }
      own_commands(*pairs.values)
      pairs.each { |size, pair| with_section(size, pair) }
    end

    private

    def project(size)
      groups = Array.new(size / 20) { |n| publish_group(n) }
      paths = Array.new(size / 20) { |n| "engine#{n}" }
      path_lines = paths.map { |name| "gem '#{name}', path: 'gems/#{name}'\n" }.join
      pair = ProjectPair.new(machine, "size#{size}", groups.flatten, path_lines)
      paths.each_with_index { |name, n| pair.path_gem(name, ["plain#{n}"]) }
      pair.run_both("bundle", "install")
      pair.run_both("bundle", "lock", "--add-platform", "arm64-darwin", "aarch64-linux", "x86_64-linux-musl")
      pair
    end

    # Gives the gems that the Gemfile names.
    def publish_group(number)
      plain = Array.new(17) { |n| "plain#{(number * 17) + n}" }
      return [*plain.first(8), "@space#{number}/tool#{number}"] unless (@published ||= Set.new).add?(number)

      plain.each_with_index { |name, n| machine.publish(name, "1.0.0", plain[n + 8] ? { plain[n + 8] => ">= 0" } : {}) }
      machine.publish("@space#{number}/core#{number}")
      machine.publish("@space#{number}/tool#{number}", "1.0.0", "core#{number}" => ">= 0", plain.last => ">= 0")
      publish_group(number)
    end

    def beside_bundler(size, pair)
      BUNDLER.each do |arguments|
        compare_sides("bundle #{arguments.join(" ")}, #{size} gems") { |side| pair.cost(side, "bundle", *arguments) }
        ProjectPair::SIDES.each { |side| FileUtils.rm_rf(pair.path(side, "vendor")) }
      end
      compare_sides("bundle add, #{size} gems") do |side|
        gem = side == "ours" ? %w[@extra/extra] : %W[extra --source #{machine.url}/@extra]
        pair.restoring(side) { pair.cost(side, "bundle", "add", *gem) }
      end
    end

    def beside_rubygems(size, pair)
      compare_sides("gem outdated, #{size} gems") { |side| pair.cost(side, "gem", "outdated") }
      compare_sides("gem update plain1, #{size} gems") { |side| pair.cost(side, "gem", "update", "plain1") }
      compare_sides("an executable, #{size} gems") { |side| pair.cost(side, pair.path(side, "../gems/bin/tool0")) }
      machine.publish("core0", "2.0.0") unless machine.server.file("/info/core0")
      pair.run_both("gem", "install", "core0")
      compare_sides("require among namesakes, #{size} gems", time: nil) { pair.cost(_1, "ruby", "-rtool0", "-e", "1") }
      pair.run_both("gem", "uninstall", "core0", "--version", "2.0.0", "--force", "--no-executables")
    end

    def own_commands(*pairs)
      [%w[verify], %w[verify --local], %w[doctor], %w[list], %w[list --bundle], %w[why plain16 --bundle], %w[init],
       %w[export]].each do |arguments|
        growth(arguments, pairs) do |pair|
          pair.restoring("ours") do
            pair.cost("ours", "gem", "namespaced", *arguments)
          end
        end
      end
      growth(%w[import], pairs) { |pair| import(pair) }
    end

    def import(pair)
      pair.restoring("ours") do
        FileUtils.cp(Dir[pair.path("stock", "Gemfile*")], pair.path("ours", "."))
        pair.run("ours", "bundle", "lock")
        pair.cost("ours", "gem", "namespaced", "import")
      end
    end

    def growth(arguments, pairs, &measure)
      small, large = medians(*pairs.map { |pair| -> { measure.call(pair).seconds } }, runs: 3)
      row "gem namespaced #{arguments.join(" ")}, 200 against 20 gems", large, small, "s", 10
    end

    # The stock side then runs that same project, and is compared with its own blocks.
    def with_section(size, pair)
      pair.run("ours", "gem", "namespaced", "init", "--server", machine.url)
      compare_sides("bundle install with a section, #{size} gems") { |side| pair.cost(side, "bundle", "install") }
      compare_sides("the same without the plugin") do |side|
        with = side == "ours" ? ["BUNDLE_GEMFILE=#{pair.path("ours", "Gemfile")}"] : []
        pair.cost("stock", "env", *with, "bundle", "install")
      end
    end
  end
end
