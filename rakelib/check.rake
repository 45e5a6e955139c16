# frozen_string_literal: true

require "etc"
require "open3"

# One process for each core.
def run_specs(*options, variables: {})
  shards = Etc.nprocessors
  runs = Array.new(shards) do |shard|
    Thread.new { Open3.capture2e({ "SHARD" => "#{shard}/#{shards}", **variables }, "rspec", *options) }
  end
  passed = runs.map(&:value).each { |output, _| puts output }.all? { |_, status| status.success? }
  abort "The specs failed." unless passed
end

# The in-process specs, and real commands of each kind.
SMOKE_SPECS = %w[spec/api spec/units spec/plain/programs_spec.rb spec/gem/install_spec.rb
                 spec/bundler/resolving_spec.rb spec/team/section_spec.rb spec/audit/bare_names_spec.rb
                 spec/lifecycle/publishing_spec.rb].freeze

desc "Run all specs against a fresh package"
task(spec: %i[package first_release]) { run_specs }

desc "Run the in-process specs and a smoke set of real commands, and check each call against sig/"
task(smoke: :package) { run_specs(*SMOKE_SPECS, variables: { "TYPE_CHECKS" => "1" }) }

desc "Run the Rust core's tests"
task :cargo_test do
  sh "cargo", "test", "--locked", "--quiet"
end

desc "Run rustfmt, clippy and RuboCop on all code"
task :lint do
  ["Cargo.toml", "fuzz/Cargo.toml"].each do |manifest|
    sh "cargo", "fmt", "--all", "--check", "--manifest-path", manifest
    sh "cargo", "clippy", "--quiet", "--workspace", "--all-targets", "--manifest-path", manifest,
       "--target-dir", "target", "--", "-D", "warnings"
  end
  sh "rubocop"
end

desc "Check the types of the source"
task :types do
  sh "cargo", "check", "--quiet", "--locked", "--workspace"
  # Debian names the executable after the Ruby version, so it is found through RubyGems.
  ruby "-e", "load Gem.activate_bin_path('rbs', 'rbs')", "--", "-I", "sig", "-I", "ext/namespaced_gem/sig",
       "validate", "--silent"
end

desc "Run the linters, the type checks and the quick tests"
task test: %i[lint types cargo_test smoke]

desc "Run the linters, the type checks and all tests"
task "test:all": %i[lint types cargo_test spec]
