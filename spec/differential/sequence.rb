# frozen_string_literal: true

require_relative "../support/machine"
require_relative "gemfile"
require_relative "registry"

# Runs the same random commands with URI names and the plugin, and with source blocks and stock Bundler.
module Differential
  # One project and its commands, all from one seed.
  class Sequence
    STEPS = 5
    COMMANDS = ["install", "install", "install --local", "lock", "lock --update", "lock --add-platform java",
                "lock --add-platform ruby", "update --all", "update NAME", "update --conservative NAME",
                "update --patch NAME", "outdated", "cache", "cache --all-platforms", "check", "clean --force"].freeze
    SETTINGS = [{}, {}, {}, {}, { "BUNDLE_FROZEN" => "true" }, { "BUNDLE_WITHOUT" => "test" }].freeze
    CHANGES = %i[release release yank edit edit commit uninstall unlock nothing].freeze
    # The refusals that docs/bundler.md lists. Stock Bundler goes on with another gem, so the sequence ends.
    REFUSALS = /Conflict: different gems|which may be another gem|a different gem|cannot be told without the network/
    # Without a lockfile, these leave stock Bundler to guess each installed gem's source.
    OFFLINE = /--local|check|clean|outdated/
    Outcome = Struct.new(:success, :lockfile, :loaded, :cached)

    # A report of the first difference, or nil.
    def self.difference(seed)
      Machine.open { |ours| Machine.open(server: ours.server) { |stock| new(seed, ours, stock).difference } }
    end

    def initialize(seed, ours, stock)
      @seed = seed
      @random = Random.new(seed)
      @ours = ours
      @stock = stock
      @registry = Registry.new(ours.server, @random)
      @gemfile = Gemfile.new(ours.url, ours.path("../repository"), @random)
      @log = []
    end

    def difference
      set_up
      STEPS.times do |step|
        @log << send(pick(CHANGES)) unless step.zero?
        command = (step.zero? ? pick(%w[install install cache lock]) : pick(COMMANDS)).sub("NAME", @gemfile.any_name)
        blind = OFFLINE.match?(command) && !File.exist?(@stock.path("Gemfile.lock"))
        (ours, our_output), (stock, stock_output) = on_both(command, step.zero? ? {} : pick(SETTINGS))
        next if ours == stock && !(blind && ours.success)
        return nil if blind || allowed?(ours, stock, our_output)

        return report([ours, our_output], [stock, stock_output])
      end
      nil
    end

    private

    def pick(choices) = choices.sample(random: @random)
    def both = [@ours, @stock]

    def set_up
      @ours.install_plugin
      @ours.project "../repository", "git", 'spec.add_dependency "p2"', requires: %w[p2]
      @ours.git_commit "../repository"
      both.each { |machine| machine.project "path", "path", 'spec.add_dependency "p4"', requires: %w[p4] }
      both.each { |machine| machine.env["BUNDLE_PATH"] = "vendor/bundle" } if @random.rand < 0.5
      write_gemfiles
      @log << @gemfile.text(uri_names: true)
    end

    def write_gemfiles = both.each { |machine| machine.write "Gemfile", @gemfile.text(uri_names: machine == @ours) }

    def release = @registry.release
    def yank = @registry.yank
    def nothing = "no change"

    def edit
      change = @gemfile.change
      write_gemfiles
      change
    end

    def commit
      @ours.write "../repository/file#{@log.size}", ""
      @ours.git_commit "../repository"
      "commit to the git gem"
    end

    def uninstall
      folders = "{vendor/bundle,../gems/bundler,../gems/{gems,specifications,cache}/[abpq][0-9]*}"
      both.each { |machine| FileUtils.rm_rf(Dir[machine.path(folders)]) }
      "delete the installed gems"
    end

    def unlock
      both.each { |machine| FileUtils.rm_f(machine.path("Gemfile.lock")) }
      "delete the lockfile"
    end

    def on_both(command, settings)
      # Without a path of its own, `bundle clean` would remove the plugin from a project with no namespace left.
      command = "check" if command.start_with?("clean") && !@ours.env["BUNDLE_PATH"]
      @log << "bundle #{command} #{settings}"
      both.map { |machine| Thread.new { outcome(machine, command, settings) } }.map(&:value)
    end

    def outcome(machine, command, settings)
      result = machine.attempt("bundle", *command.split, with: settings)
      lockfile = machine.read("Gemfile.lock") if File.exist?(machine.path("Gemfile.lock"))
      installs = result.status.success? && command.match?(/\A(install|update|cache|clean)/)
      loaded = machine.attempt("ruby", "-rbundler/setup", "-e", "Bundler.require", with: settings) if installs
      cached = Dir.glob("vendor/cache/*.gem", base: machine.path("."))
      [Outcome.new(result.status.success?, lockfile, loaded&.status&.success? && loaded.output, cached),
       "#{result.output}#{loaded&.output}"]
    end

    # A stranger's gem that only stock Bundler loads is the fault that the plugin is there to prevent.
    def allowed?(ours, stock, output)
      return false if stranger?(ours) && !stranger?(stock)
      return output.gsub(/\s+/, " ").match?(REFUSALS) || stranger?(stock) unless ours.success

      stranger?(stock)
    end

    def stranger?(outcome) = outcome.loaded.to_s.include?("stranger")

    def report(*sides)
      details = sides.zip(%w[plugin stock]).map { |(outcome, output), side| ["-- #{side}", output, *outcome.to_a] }
      ["Seed #{@seed} differs. Repeat it with: rake differential SEEDS=#{@seed}", *@log, *details].join("\n")
    end
  end
end
