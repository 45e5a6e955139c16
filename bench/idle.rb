# frozen_string_literal: true

module Bench
  # The cost of a plugin that has nothing to fetch, in instructions: clocks are noisier than the margins.
  class Idle < Group
    EXEC = %w[bundle exec ruby -e 1].freeze
    # Bundler runs a Ruby script, such as rake, in its own process.
    SCRIPT = %w[bundle exec ./script].freeze
    # One garbage collection more or less is 3% of `bundler/setup`. Where they fall depends on how full the heap is at
    # the start, so it starts with each of these numbers of objects.
    SETUPS = (0..21_000).step(3000).map do |objects|
      ["ruby", "-e", "kept = Array.new(#{objects}) { Object.new }; require 'bundler/setup'"]
    end

    def run
      compare("ruby -e 1", 1.01, %w[ruby -e 1])
      compare("gem list", 1.02, %w[gem list])
      names = Array.new(200) { |n| n < 30 ? "@space#{n % 3}/gem#{n}" : "gem#{n}" }.each { |name| machine.publish(name) }
      locked("bundler/setup, 60 plain gems", names[30, 60], SETUPS, 1.05)
      locked("bundler/setup, 1 of 60 gems namespaced", names[29, 60], SETUPS, 1.05)
      locked("bundle exec, 60 plain gems", names[30, 60], [EXEC], 1.05)
      locked("bundle exec, 1 of 60 gems namespaced", names[29, 60], [EXEC], 1.05)
      script(names[29, 60])
      with_section(names[29, 60])
      locked("bundle exec, 30 of 100 gems namespaced", names.first(100), [EXEC], 1.05)
      audit(names)
    end

    private

    def install(names)
      FileUtils.rm_f(machine.path("Gemfile.lock"))
      machine.gemfile(names.map { |name| "gem #{name.dump}" }.join("\n"))
      machine.bundle "install"
    end

    def locked(title, names, commands, target)
      install(names)
      ours = mean(commands)
      machine.gemfile(blocks(names))
      row title, ours, without_plugin { mean(commands) }, "M instr", target
    end

    def script(names)
      machine.write("script", "#!/usr/bin/env ruby\n1\n")
      File.chmod(0o755, machine.path("script"))
      locked("bundle exec of a Ruby script, 1 of 60 gems namespaced", names, [SCRIPT], 1.05)
    end

    def mean(commands) = commands.sum { |command| instructions(command) } / commands.size

    # On a machine without the plugin, against hand-written blocks.
    def with_section(names)
      machine.gemfile(names.map { |name| "gem #{name.dump}" }.join("\n"))
      machine.gem "namespaced", "init", "--server", machine.url
      Machine.open(server: machine.server) do |teammate|
        FileUtils.cp(Dir[machine.path("Gemfile*")], teammate.path("."))
        teammate.bundle "install"
        count = -> { Idle.new(teammate).instructions(EXEC) }
        ours = count.call
        teammate.gemfile(blocks(names))
        row "bundle exec, stock with a section", ours, count.call, "M instr", 1.05
      end
    end

    # What one more audit adds to a process that has loaded the bundle, once for each process of `bundle exec`.
    def audit(names)
      install(names)
      code = "GC.disable; project = Bundler.definition.namespaced_project; " \
             "ARGV[0].to_i.times { project.send(:audit_lockfile) == :locked or abort }"
      without, with = %w[0 10].map { |times| instructions(["ruby", "-rbundler/setup", "-e", code, times]) }
      row "the audit's share of bundle exec, 200 gems", (with - without) / 10 * 2,
          instructions(EXEC), "M instr", 0.01
    end

    def blocks(names)
      names.group_by { |name| name[/\A@\w+/] }.map do |space, members|
        lines = members.map { |name| "gem #{File.basename(name).dump}" }.join("\n")
        space ? "source '#{machine.url}/#{space}' do\n#{lines}\nend" : lines
      end.join("\n")
    end

    def compare(title, target, command)
      row title, instructions(command), without_plugin { instructions(command) }, "M instr", target
    end

    def without_plugin(&) = machine.without_plugin(&)

    protected

    # Under valgrind, `bundle exec` would lose the count of the process that it replaces; so that
    # process is counted up to a program that does not exist, and the Ruby that it starts on its own.
    def instructions(command)
      return count(*command) unless command == EXEC

      child_env = machine.run("bundle", "exec", "env", "-0").split("\0").to_h { |pair| pair.split("=", 2) }
      count("bundle", "exec", "no-such-program") + count(*command.drop(2), with: child_env)
    end

    def count(*command, with: {})
      valgrind = ["valgrind", "--tool=cachegrind", "--cache-sim=no", "--trace-children=yes",
                  "--cachegrind-out-file=#{File::NULL}"]
      measure = lambda {
        machine.attempt(*valgrind, *command, with:).output[/I +refs: +([\d,]+)/, 1].delete(",").to_i / 1e6
      }
      medians(measure, runs: [RUNS, 3].min).first
    end
  end
end
