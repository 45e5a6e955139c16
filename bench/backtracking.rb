# frozen_string_literal: true

module Bench
  # A cold lock that must go back through every release of several built gems, with no server delay.
  class Backtracking < Group
    def run
      few, many, wide = [[5, 15], [5, 60], [11, 100]].map { |size| family(*size) }
      row "5 built gems, 60 releases against 15", *medians(lock(many), lock(few)), "s", 4
      row "11 built gems, 100 releases, against 5 with 15", *medians(lock(wide), lock(few)), "s", 14.7
      row "  the same, against a block of plain gems", *medians(lock(wide), lock(plain(11, 100), stock)), "s"
    end

    private

    def lock(gemfile, settings = {})
      lambda do
        machine.gemfile gemfile
        cold("bundle", "lock", with: settings)
      end
    end

    # Each release needs the core of its own number, and the Gemfile asks for the first core.
    def family(members, releases)
      space = "@built#{releases}"
      names = Array.new(members) { |n| "#{space}/member#{n}" }
      (1..releases).each do |major|
        machine.publish("#{space}/core", "#{major}.0.0")
        names.each { |name| publish_built(name, "#{major}.0.0", "#{space}/core = #{major}.0.0") }
      end
      [*names.map { |name| "gem #{name.dump}" }, "gem '#{space}/core', '~> 1.0'"].join("\n")
    end

    def publish_built(name, version, needs)
      machine.publish(name, version, "namespaced-gem" => ">= 0.1.0") do |spec|
        spec.metadata["namespaced_dependencies"] = needs
      end
    end

    def plain(members, releases)
      names = Array.new(members) { |n| "member#{n}" }
      (1..releases).each do |major|
        machine.publish("@plain/core", "#{major}.0.0")
        names.each { |name| machine.publish("@plain/#{name}", "#{major}.0.0", "core" => "= #{major}.0.0") }
      end
      lines = names.map { |name| "gem #{name.dump}\n" }.join
      "source '#{machine.url}/@plain' do\n#{lines}gem 'core', '~> 1.0'\nend"
    end
  end
end
