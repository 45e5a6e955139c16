# frozen_string_literal: true

# bin/demo runs this. Every command is real, and touches only a scratch directory and a loopback server.
require_relative "../spec/support/machine"

def show(machine, line, fails: false)
  puts "\n$ #{line}"
  result = machine.attempt("sh", "-c", line)
  puts result.output.gsub(machine.path(".."), "~")
  abort "\nThat command did not end as the demo expects." if result.status.success? == fails
end

# Yields a machine that has the project, and no plugin.
def in_clone(machine)
  Machine.open(server: machine.server) do |other|
    FileUtils.cp(Dir[machine.path("Gemfile*")], other.path("."))
    yield other
  end
end

def heading(text) = puts("\n\n== #{text}")

Machine.open do |machine|
  machine.publish "@acme/tool", "1.0.0", "util" => "~> 1.0", "@dry/core" => ">= 0", "common" => ">= 0"
  ["@acme/util", "@dry/core", "@other/util", "common"].each { |id| machine.publish id }
  machine.publish "util", "9.0.0"
  machine.env["PATH"] = "#{machine.path("../gems/bin")}:#{machine.env["PATH"]}"
  FileUtils.cp(machine.package, machine.path("."))
  puts "#{machine.url} serves @acme, @dry and @other, and a stranger's plain util 9.0.0."

  heading "Set up"
  show machine, "gem install --local #{File.basename(machine.package)}"
  show machine, "gem namespaced enable" if Dir.empty?(machine.path("../site"))

  heading "gem install: each dependency comes from where it lives"
  ["gem install @acme/tool", "tool", "gem namespaced list", "gem namespaced why core"].each do |line|
    show machine, line
  end

  heading "Bundler: a gemspec's names are enough, with no source blocks"
  machine.project ".", "mine", 'spec.add_dependency "@acme/tool", "~> 1.0"', requires: %w[tool]
  machine.gemfile "gemspec"
  machine.env["BUNDLE_PATH"] = "vendor/bundle"
  ["cat mine.gemspec Gemfile", "bundle install", "cat Gemfile.lock",
   "BUNDLE_FROZEN=true bundle exec ruby -e 'require \"mine\"'"].each { |line| show machine, line }

  heading "From source blocks, in one command that moves no gem"
  Machine.open(server: machine.server) do |user|
    user.install_plugin
    user.gemfile "source \"#{machine.url}/@acme\" do\n  gem \"util\" # Ours.\nend\ngem \"common\""
    ["bundle lock && cat Gemfile", "gem namespaced import && tail -n 2 Gemfile", "gem namespaced list --bundle",
     "gem namespaced verify"].each { |line| show user, line }

    heading "verify finds a lockfile that takes the stranger's util"
    user.write "Gemfile.lock", LockfileEdit.move(user.read("Gemfile.lock"), "util", machine.url, "9.0.0")
    show user, "gem namespaced verify", fails: true
  end

  heading "Publishing: the package has only names that any registry accepts"
  show machine, "gem build mine.gemspec 2>/dev/null && gem specification mine-1.0.0.gem metadata"

  heading "Never the wrong gem"
  show machine, "gem install @acme/tool @other/util @acme/util", fails: true
  show machine, "gem install @acme/utli", fails: true

  heading "For a team: one generated section, and nobody else needs the plugin"
  machine.publish "@acme/web", "1.0.0", "util" => "~> 1.0", "common" => ">= 0"
  FileUtils.rm(Dir[machine.path("{Gemfile.lock,mine*}")])
  machine.gemfile 'gem "@acme/web"'
  show machine, "gem namespaced init --server #{machine.url} && cat Gemfile"

  heading "A teammate with stock Bundler"
  in_clone(machine) { |teammate| show teammate, "BUNDLE_FROZEN=true bundle install && bundle exec web" }

  heading "A bot with stock Bundler, after new releases of @acme/util and of the stranger's util"
  machine.publish "@acme/util", "1.1.0"
  machine.publish "util", "1.9.0"
  in_clone(machine) { |bot| show bot, "bundle update --all && bundle exec web" }
end
