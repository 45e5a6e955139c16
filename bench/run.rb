# frozen_string_literal: true

# Usage: rake bench [ONLY=pattern] [INFO_FILE=path] [INDEX_ARCHIVE=path]. docs/performance.md describes the method.
require_relative "../spec/support/machine"
require_relative "report"
%w[application backtracking commands generated_index installs idle parsers project_pair scale shapes].each do |file|
  require_relative file
end

puts "Ruby #{RUBY_VERSION}, RubyGems #{Gem::VERSION}, Bundler #{Gem::Specification.find_by_name("bundler").version}"
$stdout.sync = true
groups = [Bench::Application, Bench::Installs, Bench::Shapes, Bench::Commands, Bench::Backtracking, Bench::Idle,
          Bench::Parsers, Bench::Scale]
groups.each do |group|
  next unless group.name.match?(/#{ENV.fetch("ONLY", "")}/i)

  Machine.open do |machine|
    machine.install_plugin
    group.new(machine).run
  end
end
