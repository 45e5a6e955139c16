# frozen_string_literal: true

module Histories
  # Compares what a History's project locks and loads with the Oracle.
  module Checks
    LABEL = %r{^(?:(@\w|own)/)?(n\d) (\d\S+|local)$}

    # Bundler's own errors have a backtrace under `require "bundler/setup"`.
    LOAD = "begin; Bundler.setup; rescue Bundler::BundlerError => e; abort e.message; end; Bundler.require"

    private

    def check_load(must:)
      result = attempt("ruby", "-rbundler", "-e", LOAD)
      @working = result.status.success?
      raise Failure, "it does not load" if must && !@working
      return unless @working

      gems = loaded(result)
      blame("a wrong gem", oracle.faults(gems, forged: @forged)) unless anonymous?(gems)
    end

    # Right after an install, a lockfile in which the oracle finds nothing must pass.
    def check_verdict(installed: false)
      result = attempt("gem", "namespaced", "verify")
      if result.status.success?
        blame("verify has passed a wrong gem", oracle.faults(locked, forged: false))
        blame("verify has passed a slip", oracle.slips) unless @outage
      elsif result.output.match?(History::SLIP)
        raise Failure, "verify has seen a slip where there is none" if oracle.slips.empty? && !@outage
      elsif installed && !@shifted && !@outage && oracle.faults(locked, forged: false).empty?
        raise Failure, "verify has refused the right gems"
      end
      result
    end

    # Only that of a gem with a record is promised anything. +place+ is where its gem has just been installed from.
    def check_executable(name, must: false, place: nil)
      wrapper = @machine.path("../gems/bin/#{name}")
      return unless place || (File.exist?(wrapper) && File.read(wrapper).include?("namespaced-gem executable"))

      result = attempt(wrapper)
      raise Failure, "what was just installed does not run" if must && !result.status.success?

      gems = loaded(result)
      return if !result.status.success? || gems.any? { |other, (from, version)| from && !recorded?(other, version) }

      line = Oracle::Line.new(name, place || gems[name].first)
      blame("a wrong gem in an executable", Oracle.new(@world, [line]).faults(gems, forged: @forged))
    end

    # Stock Bundler leaves no sign of the namesakes that it makes, and a lost record is that of a plain gem.
    def check_require(name)
      result = attempt("ruby", "-e", "begin; require '#{name}'; rescue LoadError => e; abort e.message; end")
      return if !result.status.success? || @unrecorded

      gems = loaded(result)
      place = copies(name).value?(nil) ? nil : gems[name].first
      blame("a wrong gem in a plain require",
            Oracle.new(@world, [Oracle::Line.new(name, place)]).faults(gems, forged: true))
    end

    # The block updates the gem, which stays with the origin of its highest version.
    def check_update(name)
      before = copies(name)
      version, place = before.max_by { |number, _| Gem::Version.new(number) }
      expected = (place if version && recorded?(name, version))
      yield
      moved = copies(name).except(*before.keys).reject { |_, origin| origin == expected }
      blame("gem update has moved #{name}", moved.map(&:inspect))
    end

    def blame(kind, faults)
      raise Failure, "#{kind}: #{faults.join("; ")}" if faults.any?
    end

    # Each of these has a place and a version by name.
    def loaded(result)
      result.output.scan(LABEL).to_h { |place, name, version| [name, [version == "local" ? :local : place, version]] }
    end

    def locked
      sections = lockfile.to_s.scan(/^(GEM|PATH|GIT)\n  remote: (\S+)\n((?: .*\n)*)/)
      entries = sections.flat_map do |kind, remote, specs|
        place = kind == "GEM" ? remote[%r{/(@\w|own)/\z}, 1] : :local
        specs.scan(/^    (n\d) \((.*)\)/).map { |name, version| [name, [place, version]] }
      end
      entries.to_h
    end

    # The place of each installed version.
    def copies(name)
      labels = Dir[@machine.path("../gems/gems/#{name}-*/lib/#{name}.rb")].map { File.read(_1)[/puts "(.*)"/, 1] }
      labels.join("\n").scan(LABEL).to_h { |place, _, version| [version, place] }
    end

    def recorded?(name, version)
      gemspecs = Dir[@machine.path("{vendor/bundle/*/*,../gems}/specifications/#{name}-#{version}.gemspec")]
      File.read(gemspecs.first).include?("# namespaced-gem: origin http")
    end

    # A copy that nothing shows to be a namespace's passes for the plain gem, or for that of a private source which
    # has only a block, as it does without the plugin.
    def anonymous?(gems)
      stock = @lines.any? { |line| line.place == "own" && !line.block } ? [nil] : [nil, "own"]
      gems.any? do |name, (place, version)|
        wanted, number = locked[name]
        place != :local && place != wanted && stock.include?(wanted) && number == version && !recorded?(name, version)
      end
    end
  end
end
