# frozen_string_literal: true

require_relative "../support/machine"
require_relative "world"
require_relative "oracle"
require_relative "gemfile_text"

# Random histories of a project among namesakes. After each step it loads the right gems or stops with a message,
# and a sound project never stops.
module Histories
  # One history, all from one seed.
  class History
    STEPS = 4
    CHANGES = %i[rewrite rewrite override release lose merge edit edit neighbour bot unlock].freeze
    COMMANDS = [%w[install], %w[install], %w[install], %w[frozen], %w[update --all]].freeze
    Failure = Class.new(StandardError)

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
    def some_line(name = pick(World::NAMES)) = Oracle::Line.new(name, pick([nil, "@a", "@a", "@b"]))
    def some_lines = [some_line("n0"), some_line].uniq(&:name)

    def switch_audit_off
      off = "Namespaced::Gem::Native::Audit.prepend(Module.new { def findings = [] })\n"
      File.write(@machine.plugin_file("core/native.rb"), off, mode: "a")
    end

    def step
      change = pick(CHANGES)
      working = @working && %i[release lose neighbour].include?(change)
      @log << "-- #{change}"
      send(change)
      load_bundle(must: working)
      run(pick(COMMANDS))
    end

    def run(command)
      frozen = command == %w[frozen]
      result = bundle(frozen ? %w[install] : command, "BUNDLE_FROZEN" => frozen.to_s)
      sound = !frozen && !@colliding && !@forged && !@shifted && oracle.sound?
      raise Failure, "a sound project stopped" if sound && !result.status.success?

      load_bundle(must: result.status.success?)
    end

    def bundle(arguments, settings = {})
      result = @machine.attempt("bundle", *arguments, with: settings)
      @log << "$ bundle #{arguments.join(" ")} #{settings}" << result.output
      raise Failure, "a backtrace" if result.output.match?(/\.rb:\d+:in /)

      result
    end

    # Bundler's own errors have a backtrace under `require "bundler/setup"`.
    def load_bundle(must:)
      code = "begin; Bundler.setup; rescue Bundler::BundlerError => e; abort e.message; end; Bundler.require"
      result = @machine.attempt("ruby", "-rbundler", "-e", code)
      @log << "$ load" << result.output
      @working = result.status.success?
      raise Failure, "it does not load" if (must && !@working) || result.output.match?(/\.rb:\d+:in /)
      return unless @working

      faults = oracle.faults(result.output.lines(chomp: true).grep(%r{\A(@\w/)?n\d \S+\z}), forged: @forged)
      raise Failure, "a wrong gem: #{faults.join("; ")}" if faults.any?
    end

    def declare(lines)
      @lines = lines
      @machine.gemfile(text(lines))
      @log << @machine.read("Gemfile")
    end

    def with(line, lines = @lines) = [*lines.reject { |other| other.name == line.name }, line]

    def rewrite = declare(@lines.size > 2 ? @lines - [pick(@lines)] : with(some_line))

    def override
      line = pick(@lines)
      declare(with(Oracle::Line.new(line.name, pick([line.place, nil, "@a"]), pick([:path, :git, nil]))))
    end

    def release
      place = pick(World::PLACES)
      name = pick(World::NAMES)
      @shifted ||= !@world.holds?(place, name)
      @log << @world.release(place, name)
    end

    def lose
      @shifted = true
      @log << @world.lose
    end

    def unlock = FileUtils.rm_f(@machine.path("Gemfile.lock"))

    # Two branches each add a line, and git keeps both sides of every conflict in the lockfile.
    def merge
      base = lockfile or return
      added = [some_line, some_line]
      %w[ours theirs].zip(added) do |branch, line|
        @machine.gemfile(text(with(line)), branch)
        @machine.write("#{branch}.lock", base)
        bundle(%w[lock], "BUNDLE_GEMFILE" => branch)
      end
      @machine.write("Gemfile.lock", @machine.run(*%w[git merge-file -p --union ours.lock Gemfile.lock theirs.lock]))
      @forged = true
      declare(with(added.last, with(added.first)))
    end

    def edit
      name = pick(lockfile.to_s.scan(/^    (n\d) \(/).flatten) or return
      place = pick(World::PLACES)
      version = @world.versions(place, name).last or return
      needs = @world.needs(place, name, version).map(&:name)
      @machine.write("Gemfile.lock", LockfileEdit.move(lockfile, name, "#{@machine.url}/#{place}", version, needs))
      @forged = true
      @log << lockfile
    end

    # Another project in the same gem home, with the plugin or without.
    def neighbour
      stock = @random.rand < 0.5
      @machine.gemfile(text(some_lines, blocks: stock), "Other")
      FileUtils.rm_f(@machine.path("Other.lock"))
      stock ? stock_install("Other") : bundle(%w[install], "BUNDLE_GEMFILE" => "Other")
    end

    # Stock Bundler updates the lockfile from the same lines as source blocks.
    def bot
      @machine.gemfile(text(@lines, blocks: true), "Bot")
      FileUtils.rm_f(@machine.path("Bot.lock"))
      return unless stock_install("Bot")

      @machine.write("Gemfile.lock", @machine.read("Bot.lock"))
      @forged = true
    end

    def stock_install(gemfile)
      result = @machine.without_plugin { @machine.attempt("bundle", "install", with: { "BUNDLE_GEMFILE" => gemfile }) }
      @log << "$ stock bundle install" << @machine.read(gemfile) << result.output.lines.first(12).join
      result.status.success?
    end
  end
end
