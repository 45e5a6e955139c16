# frozen_string_literal: true

module Histories
  # What can happen to a History's project, its servers and its gem home between two commands.
  module Changes
    ALL = %i[rewrite rewrite override release lose merge edit edit neighbour bot unlock refuse stale forget export
             install_tool install_tool teammate teammate stock_bot stock_bot].freeze

    # After these, a project that has loaded still does.
    HARMLESS = %i[release lose neighbour refuse stale install_tool].freeze

    private

    def rewrite = declare(@lines.size > 2 ? @lines - [pick(@lines)] : with(some_line))
    def unlock = FileUtils.rm_f(@machine.path("Gemfile.lock"))

    def override
      line = pick(@lines)
      declare(with(Oracle::Line.new(line.name, pick([line.place, nil, "@a"]), pick([:path, :git, nil]))))
    end

    def release(place = pick(World::PLACES), name = pick(World::NAMES))
      @shifted ||= !@world.holds?(place, name)
      @log << @world.release(place, name)
    end

    def lose
      @shifted = true
      @log << @world.lose
    end

    def refuse = outage(%r{\A/#{pick(World::PLACES.compact)}/}, 401)

    # A cache still says "not here" for a name that `versions` lists.
    def stale = outage(%r{\A/#{pick(World::PLACES.compact)}/info/#{pick(World::NAMES)}}, 404)

    # It lasts for this step, which may have to resolve from nothing.
    def outage(paths, status)
      @outage = true
      @machine.server.on(paths) { [status, ""] }
      remove "../home/{.bundle,.cache,.gem,.local}"
      @log << "#{paths.source} answers #{status}"
    end

    # As after `rv ci`, or a CI cache of part of the gem home.
    def forget
      @unrecorded = true
      remove pick(["{../gems,vendor/bundle/*/*}/cache/n?-*", "../home/{.bundle,.cache,.gem,.local}"])
      Dir[@machine.path("{../gems,vendor/bundle/*/*}/specifications/n?-*")].each do |gemspec|
        File.write(gemspec, File.read(gemspec).gsub(/^# namespaced-gem: .*\n/, "")) if @random.rand < 0.7
      end
    end

    def remove(pattern) = FileUtils.rm_rf(Dir[@machine.path(pattern)])

    # Two branches each add a line, and git keeps both sides of every conflict in the lockfile.
    def merge
      base = lockfile or return
      added = [some_line, some_line]
      %w[ours theirs].zip(added) do |branch, line|
        @machine.gemfile(text(with(line)), branch)
        @machine.write("#{branch}.lock", base)
        attempt("bundle", "lock", "BUNDLE_GEMFILE" => branch)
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
      plain = @random.rand < 0.5
      @machine.gemfile(text(some_lines, blocks: plain), "Other")
      remove "Other.lock"
      @unrecorded ||= plain
      plain ? stock("Other", "install") : attempt("bundle", "install", "BUNDLE_GEMFILE" => "Other")
      check_executable(pick(World::NAMES))
      check_require(pick(World::NAMES))
    end

    # Stock Bundler updates the lockfile from the same lines as source blocks.
    def bot
      @machine.gemfile(text(@lines, blocks: true), "Bot")
      remove "Bot.lock"
      @unrecorded = true
      return unless stock("Bot", "install")

      @machine.write("Gemfile.lock", @machine.read("Bot.lock"))
      @forged = true
    end

    # A bot updates the exported project after a release, and the user then takes the earlier Gemfile back.
    def export
      return unless attempt("gem", "namespaced", "export").status.success?

      release(*pick(@lines).then { |line| [line.place, line.name] })
      stock("Gemfile", "lock", "--update")
      @forged = true
      check_verdict
      remove "Gemfile"
      declare(@lines)
    end

    def install_tool
      line = some_line
      installed = attempt("gem", "install", GemfileText.new(@machine).uri(line)).status.success?
      check_executable(line.name, must: installed, place: (line.place if installed))
      World::NAMES.each { |name| check_require(name) }
      return if @random.rand < 0.5

      release(line.place, line.name)
      check_update(line.name) { attempt("gem", "update", line.name) }
      check_executable(line.name)
    end

    def stock(gemfile, *arguments)
      settings = { "BUNDLE_GEMFILE" => gemfile }
      result = @machine.without_plugin { @machine.attempt("bundle", *arguments, with: settings) }
      @log << "$ stock bundle #{arguments.join(" ")}" << @machine.read(gemfile) << result.output.lines.first(12).join
      result.status.success?
    end
  end
end
