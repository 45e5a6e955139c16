# frozen_string_literal: true

require "etc"
require "open3"

desc "Run the specs against a fresh package, one process for each core"
task spec: :package do
  shards = Etc.nprocessors
  runs = Array.new(shards) { |shard| Thread.new { Open3.capture2e({ "SHARD" => "#{shard}/#{shards}" }, "rspec") } }
  passed = runs.map(&:value).each { |output, _| puts output }.all? { |_, status| status.success? }
  abort "The specs failed." unless passed
end

desc "Run the Rust core's tests"
task :cargo_test do
  sh "cargo", "test", "--locked", "--quiet"
end

desc "Run rustfmt, clippy and RuboCop on all code"
task :lint do
  ["Cargo.toml", "fuzz/Cargo.toml"].each do |manifest|
    sh "cargo", "fmt", "--all", "--check", "--manifest-path", manifest
    sh "cargo", "clippy", "--quiet", "--workspace", "--all-targets", "--manifest-path", manifest, "--", "-D", "warnings"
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

desc "Run the linters, the type checks and all tests"
task test: %i[lint types cargo_test spec]
