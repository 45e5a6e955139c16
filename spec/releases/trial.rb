# frozen_string_literal: true

require_relative "../support/machine"
require_relative "changed_tools"

# Releases of RubyGems and Bundler that nobody has seen.
module Releases
  # No release can rename a constructor or pass it by, so the method that calls it is tried in its place.
  INSTEAD = { "bundle/definition_class#new" => "bundle/dsl#+to_definition",
              "bundle/lockfile_parser#new" => "bundle/#+parse_spec" }.freeze

  # "PATCH#METHOD" for each method that a patch relies on in the running release. One that is only called has a +.
  def self.entries
    @entries ||= with_all_patches(<<~'RUBY')
      ALL_PATCHES.each do |name, patch|
        reliances_of(patch).each { puts "#{name}##{"+" unless _1.overridden}#{_1.name}" }
      end
    RUBY
  end

  # The lines that +code+ prints in a Ruby that has loaded all_patches.rb.
  def self.with_all_patches(code)
    output, status = Open3.capture2e(Gem.ruby, "-I#{Machine::ROOT}/lib", "-rnamespaced/gem",
                                     "-r#{__dir__}/all_patches", "-e", code)
    status.success? ? output.lines(chomp: true) : raise(output)
  end

  # Uses plain and namespaced gems on a release that has changed one entry's method.
  class Trial
    include Machine::Helpers

    Failure = Class.new(StandardError)
    # What else to run for the patches that an install does not reach.
    COMMANDS = {
      /runtime|source_rubygems/ => ["bundle cache", "rm -f Gemfile.lock",
                                    "env BUNDLE_PATH=vendor/bundle bundle install --local"],
      /shared_helpers|spec_set/ => ["bundle add @acme/part", "bundle remove @acme/part"],
      /cli_|shell/ => ["bundle info @acme/tool", "bundle binstubs @acme/tool", "bundle update @acme/tool"],
      /request_set|best_set|dependency_api|lockfile#/ => ["gem install -g --no-lock"],
      /command#|spec_fetcher|stub_/ => ["gem update tool", "gem pristine @acme/tool", "gem unpack @acme/tool"],
      /uninstall|cleanup/ => ["gem cleanup", "gem uninstall @acme/tool -x", "gem install @acme/tool"]
    }.freeze

    # A report of the first fault, or nil.
    def self.fault(entry) = Machine.open { |machine| new(machine, INSTEAD.fetch(entry, entry)).fault }

    def initialize(machine, entry)
      @machine = machine
      @entry = entry
      @method = entry[/#\+?(.*)/, 1]
      machine.install_plugin
      publish_family
      publish "plain"
      gemfile 'gem "@acme/tool"'
      bundle "install", with: { "BUNDLE_PATH" => "../locked" }
      @lockfile = lockfile
    end

    def fault
      each_change do
        locked_project
        plain_project
        fresh_project
      end
      nil
    rescue Failure, Machine::CommandFailed => e
      "#{@entry}, #{@change}: #{e.message.lines.first(12).join}\nRepeat it with: rake releases ONLY='#{@entry}'"
    end

    private

    # Where the tool's text cannot be changed, the patch's method is taken out, which passes it by just the same.
    def each_change
      if ChangedTools.common?(@method)
        @change = "passed by"
        pass_by
        return yield
      end
      tools = ChangedTools.new(machine)
      { "renamed" => false, "renamed with an alias" => true }.each do |change, decoy|
        @change = change
        tools.rename(@method, decoy:)
        yield
      end
    end

    # What the patch relies on then no longer matches the tool, as it would not after a real change.
    def pass_by
      PatchRemoval.apply(machine, @entry) unless @entry.include?("+")
      patch = machine.plugin_file(PatchRemoval.file(@entry))
      File.write(patch,
                 File.read(patch).sub(/^ *(overrides|calls)\b.* "?\K(?=#{Regexp.escape(@method)}"?:)/, "former_"))
    end

    def rubygems? = !@entry.start_with?("bundle/")

    def locked_project
      gemfile 'gem "@acme/tool"'
      write "Gemfile.lock", @lockfile
      output = run("ruby", "-rbundler/setup", "-e", "require 'tool'", with: { "BUNDLE_PATH" => "../locked" })
      raise Failure, "the locked project prints:\n#{output}" unless right?(output)
    end

    def plain_project
      forget
      gemfile 'gem "plain"'
      bundle "install"
      gem "install", "plain" if rubygems?
    end

    def fresh_project
      forget
      gemfile 'gem "@acme/tool"'
      check("bundle install") && check("ruby -rbundler/setup -e require('tool')", loads: true)
      forget if rubygems?
      return if rubygems? && !(check("gem install @acme/tool") && check("ruby -e require('tool')", loads: true))

      COMMANDS.select { |pattern, _| pattern.match?(@entry) }.values.flatten.each { |command| check(command) }
    end

    def forget
      FileUtils.rm_rf(Dir[path("{Gemfile.lock,vendor,.bundle,tool-*}"), path("../gems/*/{tool,part,core,plain}-*")])
    end

    def right?(output) = output.lines(chomp: true).grep(/\A\S+ \d\.0\.0\z/) == family

    # Whether the command has succeeded.
    def check(command, loads: false)
      result = attempt(*command.split)
      problem = problem(result, loads)
      raise Failure, "`#{command}` #{problem}:\n#{result.output}" if problem

      result.status.success?
    end

    def problem(result, loads)
      output = result.output.gsub(%r{\S*/namespaced-gem\S*}, "")
      return "prints a backtrace" if result.output.match?(/\.rb:\d+:in /)
      return "takes a namesake" if Dir[path("{.,vendor/cache,../gems/gems}/*-9.0.0*")].any? || namesake_locked?
      return ("fails without naming the plugin" unless output.include?("namespaced-gem")) unless result.status.success?

      "loads other gems" if loads && !right?(output)
    end

    def namesake_locked? = File.exist?(path("Gemfile.lock")) && lockfile.include?("9.0.0")
  end
end
