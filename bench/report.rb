# frozen_string_literal: true

module Bench
  # What every group of measurements shares: a scratch machine, clocks, and the output format.
  class Group
    RUNS = Integer(ENV.fetch("RUNS", "5"))

    def initialize(machine)
      @machine = machine
    end

    private

    attr_reader :machine

    def row(work, ours, baseline, unit, target = nil)
      ratio = ours.fdiv(baseline)
      verdict = target && "target #{target} #{ratio <= target ? "met" : "MISSED"}"
      puts format("%<work>-52s %<ours>9.2f / %<baseline>9.2f %<unit>-8s = %<ratio>6.3f  %<verdict>s",
                  work:, ours:, baseline:, unit:, ratio:, verdict:)
    end

    # Rows for the time, the memory and the requests of one command on both sides of a ProjectPair. The block is
    # given the side, and runs the command.
    def compare_sides(title, time: 1.1, runs: RUNS, &measure)
      ours, theirs = medians(*ProjectPair::SIDES.map { |side| -> { measure.call(side).to_a } }, runs:)
      row title, ours[0], theirs[0], "s", time
      row "  peak memory", ours[1], theirs[1], "MiB", 1.3
      row "  requests", ours[2], theirs[2], "" if theirs[2].positive?
    end

    def seconds
      started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
      yield
      Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
    end

    # The median of each measurement, by its first value if it has several.
    # They take turns, so that a slow spell hits them alike.
    def medians(*measurements, runs: RUNS)
      Array.new(runs) { measurements.map(&:call) }.transpose.map { |values| values.sort[values.size / 2] }
    end

    # Settings under which neither the plugin nor its boot hook is found.
    def stock = { "GEM_HOME" => machine.path("../stock"), "RUBYLIB" => nil }

    # Settings under which a Ruby writes its peak memory, in KiB, to the file `peak`.
    def noting_peak
      machine.write "peak.rb", 'at_exit { File.write("peak", File.read("/proc/self/status")[/VmHWM:\s+(\d+)/, 1]) }'
      { "RUBYOPT" => "-r#{machine.path("peak.rb")}" }
    end

    # Leaves only the plugin: no gems, caches or lockfile.
    def go_cold
      paths = Dir[machine.path("../gems/{gems,specifications,cache,bin}/*")].grep_v(%r{/namespaced-gem-[^/]*\z})
      FileUtils.rm_rf(paths + Dir[machine.path("../{stock,app/Gemfile.lock,home/.{cache,local,gem,bundle}}")])
    end

    def cold(*command, with: {})
      go_cold
      seconds { machine.run(*command, with:) }
    end
  end
end
