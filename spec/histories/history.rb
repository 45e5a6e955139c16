# frozen_string_literal: true

require_relative "../support/machine"
require_relative "world"
require_relative "oracle"
require_relative "gemfile_text"
require_relative "changes"
require_relative "checks"
require_relative "team"

# Random histories of a project among namesakes. After each step it loads the right gems or stops with a message,
# `verify` agrees with the oracle, a sound project never stops, and what an error advises mends it.
module Histories
  Failure = Class.new(StandardError)

  # One history, all from one seed.
  class History
    include Changes
    include Checks
    include Team

    STEPS = 4
    COMMANDS = [%w[install], %w[i], %w[--quiet], %w[frozen], %w[update --all]].freeze
    SECTION = /^# namespaced-gem init: begin.*: end\n/m
    OWN_GEMS = "bundle config set --local path vendor/bundle"

    # A short name may have stood for the private source on the machine that locked it, so it takes no gem from there.
    SHORT = %r{/own is locked, and your Gemfile would now get .*\n(This machine|Your Gemfile)'s settings}

    # A bare name that may be a slip stops any project.
    SLIP = /^A bare "n\d"/

    # A report of the first fault, or nil. Without the +audit+, the installed plugin finds nothing in any result.
    def self.fault(seed, audit: true) = Machine.open { |machine| new(seed, machine, audit).fault }

    def initialize(seed, machine, audit)
      @seed = seed
      @random = Random.new(seed)
      @machine = machine
      machine.install_plugin
      machine.env["BUNDLE_RETRY"] = "0"
      switch_audit_off unless audit
      @colliding = @random.rand < 0.25
      @world = World.new(machine.server, @random, colliding: @colliding)
      @log = []
    end

    def fault
      declare(Array.new(20) { some_lines }.find { |lines| Oracle.new(@world, lines).sound? } || some_lines)
      run(%w[install])
      STEPS.times { step }
      nil
    rescue Failure => e
      ["Seed #{@seed}: #{e.message}", "Repeat it with: rake histories SEEDS=#{@seed}", *@log, lockfile].join("\n")
    end

    private

    def pick(choices) = choices.sample(random: @random)
    def text(...) = GemfileText.new(@machine).text(...)
    def oracle = Oracle.new(@world, @lines)
    def lockfile = (@machine.read("Gemfile.lock") if File.exist?(@machine.path("Gemfile.lock")))
    def some_lines = [some_line("n0"), some_line].uniq(&:name)
    def with(line, lines = @lines) = [*lines.reject { |other| other.name == line.name }, line]

    def some_line(name = pick(World::NAMES))
      Oracle::Line.new(name, pick([nil, "@a", *World::PLACES.compact]), nil, @random.rand < 0.3)
    end

    def switch_audit_off
      off = "Namespaced::Gem::Native::Audit.prepend(Module.new { def findings = [] })\n"
      File.write(@machine.plugin_file("native.rb"), off, mode: "a")
    end

    def declare(lines)
      @lines = lines
      @working = false # What loaded with other lines says nothing about these.
      section = @machine.read("Gemfile")[SECTION] if File.exist?(@machine.path("Gemfile"))
      @machine.gemfile("#{section}#{text(lines, stated: section.to_s.include?("for: "))}")
      @log << @machine.read("Gemfile")
    end

    def step
      change = pick(Changes::ALL)
      working = @working && Changes::HARMLESS.include?(change)
      @log << "-- #{change}"
      send(change)
      shuffle_dates
      check_verdict
      check_load(must: working)
      run(pick(COMMANDS))
      @machine.server.reset
      @outage = false
    end

    def shuffle_dates
      files = Dir[@machine.path("{Gemfile,Gemfile.lock,path-*/*.gemspec}")]
      files.each { |file| FileUtils.touch(file, mtime: Time.now - @random.rand(1000)) }
    end

    def run(command)
      frozen = command == %w[frozen]
      result = attempt("bundle", *(frozen ? %w[install] : command), "BUNDLE_FROZEN" => frozen.to_s)
      raise Failure, "a sound project stopped" unless frozen || result.status.success? || may_stop?(result)

      result = mend(result) { attempt("bundle", *command) } unless frozen || @outage
      check_load(must: result.status.success?)
      return unless result.status.success?

      mend(check_verdict(installed: true)) { attempt("bundle", "install") && check_verdict }
    end

    def may_stop?(result)
      @colliding || @forged || @shifted || @outage || !oracle.sound? || result.output.match?(Regexp.union(SHORT, SLIP))
    end

    # Follows one piece of advice from a failed +result+. The block tries again, and must not be told the same.
    def mend(result)
      advice = pick(advice_in(result)) or return result
      @log << "-- following: #{advice}"
      advice == OWN_GEMS ? @machine.run(*advice.split) : declare(with(GemfileText.line(advice)))
      again = yield
      raise Failure, "this advice does not help: #{advice}" if advice_in(again).include?(advice)

      again
    end

    def advice_in(result)
      result.status.success? ? [] : result.output.scan(/^  (gem ".*")$|(#{OWN_GEMS})/o).flatten.compact
    end

    def attempt(*command, **settings)
      result = @machine.attempt(*command, with: settings)
      @log << "$ #{command.join(" ")} #{settings if settings.any?}" << result.output
      raise Failure, "a backtrace" if result.output.match?(/\.rb:\d+:in /)

      result
    end
  end
end
