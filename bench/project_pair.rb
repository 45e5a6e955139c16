# frozen_string_literal: true

module Bench
  # One project twice, each with its own home: in `ours/` with URI names and the plugin, and in `stock/` with source
  # blocks and without it.
  class ProjectPair
    SIDES = %w[ours stock].freeze
    Cost = Struct.new(:seconds, :peak, :requests)

    # +ids+ are gems such as "@acme/util" or "rack". +lines+ go into both Gemfiles as they are.
    def initialize(machine, name, ids, lines = "")
      @machine = machine
      @name = name
      machine.gemfile "#{ids.map { |id| "gem #{id.dump}\n" }.join}#{lines}", path("ours", "Gemfile")
      machine.gemfile "#{blocks(ids)}#{lines}", path("stock", "Gemfile")
      FileUtils.cp_r(machine.path("../gems"), path("ours", "../gems"))
      machine.write path("peak.rb"), <<~RUBY
        at_exit { File.write(#{path("peak").dump}, File.read("/proc/self/status")[/VmHWM:\\s+(\\d+)/, 1]) }
      RUBY
    end

    def path(side, file = nil) = @machine.path(["../#{@name}", side, *("app/#{file}" if file)].join("/")).chomp("/")

    # A gem in `gems/NAME` of each side. Its dependencies have plain names on the stock side.
    def path_gem(name, ids)
      SIDES.each do |side|
        lines = ids.map { |id| "spec.add_dependency #{(side == "ours" ? id : File.basename(id)).dump}" }
        @machine.project(path(side, "gems/#{name}"), name, lines.join("\n"))
      end
    end

    def run(side, *command) = @machine.run(*command, chdir: path(side, "."), with: variables(side))
    def run_both(*command) = SIDES.each { |side| run(side, *command) }

    def cost(side, *command)
      @machine.server.requests.clear
      started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
      @machine.attempt(*command, chdir: path(side, "."), with: variables(side)).then { check(_1, command) }
      seconds = Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
      Cost.new(seconds, File.read(path("peak")).to_i / 1024.0, @machine.server.requests.size)
    end

    # Leaves neither a lockfile nor a cached index.
    def go_cold(side) = FileUtils.rm_rf([path(side, "Gemfile.lock"), *Dir[path(side, "../home/.{bundle,cache,local}")]])

    # Puts the Gemfile and the lockfile back after the block.
    def restoring(side)
      files = %w[Gemfile Gemfile.lock].to_h { |file| [path(side, file), File.read(path(side, file))] }
      yield
    ensure
      files.each { |file, text| File.write(file, text) }
    end

    private

    # `bundle outdated` fails if it finds anything.
    def check(result, command)
      abort "`#{command.join(" ")}` failed:\n#{result.output}" unless result.status.success? || command[1] == "outdated"
    end

    def variables(side)
      home = FileUtils.mkdir_p(path(side, "../home")).first
      FileUtils.cp(@machine.path("../home/.gemrc"), home)
      own = { "HOME" => home, "GEM_HOME" => path(side, "../gems"), "RUBYOPT" => "-r#{path("peak.rb")}" }
      side == "ours" ? own : own.merge("RUBYLIB" => nil)
    end

    def blocks(ids)
      ids.group_by { |id| id[/\A@[\w-]+/] }.map do |namespace, members|
        lines = members.map { |id| "gem #{File.basename(id).dump}\n" }.join
        namespace ? "source '#{@machine.url}/#{namespace}' do\n#{lines}end\n" : lines
      end.join
    end
  end
end
