# frozen_string_literal: true

# One project on two machines, of which only the first has the plugin. Everything that a command shows or leaves is
# compared, but for the manual's list of differences.
class SideBySide
  FOLDERS = "{.,../gems}/**/*"
  # Git's own files, build logs with times and scratch paths, and the plugin itself.
  UNCOMPARED = %r{/\.git/|/cache/bundler/|/bundler/git/|\.(log|out|o|so)\z|namespaced-gem|/(Gem|Make)file\z|\.origin\z}
  OURS = [/^# namespaced-gem: .*\n/, /^# namespaced-gem executable.*\n.*\n.*\n.*\n\n?/,
          /^Run `gem namespaced init`.*\n/, /^\tOrigin: .*\n/, /  from http\S+$/].freeze

  attr_reader :machines

  def initialize(ours, stock)
    @machines = [ours, stock]
    FileUtils.mkdir_p(stock.path("../gems"))
  end

  # What each side makes of a command.
  def outcomes(*command, with: {})
    machines.map { |machine| Thread.new { outcome(machine, command, with) } }.map(&:value)
  end

  private

  def outcome(machine, command, settings)
    result = machine.attempt(*command, with: settings)
    lines = neutral(result.output).split(/\.*\n|\.{3,}/).reject(&:empty?)
    { status: result.status.exitstatus, output: lines.uniq.sort, **files(machine) }
  end

  def files(machine)
    names = Dir.glob(FOLDERS, File::FNM_DOTMATCH, base: machine.path(".")).grep_v(UNCOMPARED)
    names.select! { |name| File.file?(machine.path(name)) }
    names.to_h { |name| [name, neutral(File.binread(machine.path(name)))] }
  end

  def neutral(text) = [*machines.map { _1.path("..") }, *OURS].inject(text.b) { |rest, own| rest.gsub(own, "") }
end
