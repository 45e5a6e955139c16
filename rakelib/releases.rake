# frozen_string_literal: true

def chosen_entries
  require_relative "../spec/releases/trial"
  Releases.entries.select { |entry| ENV.fetch("ONLY", "").split(",").then { _1.empty? || entry.start_with?(*_1) } }
end

desc "Try each patched method renamed in a copy of the installed RubyGems and Bundler (ONLY=bundle/dsl#gem,...)"
task releases: :package do
  failed = in_parallel(chosen_entries) { |entry| Releases::Trial.fault(entry) }
  abort "These entries fail: #{failed.join(",")}" if failed.any?
end

desc "Take out each patched method in turn, and check that a spec fails (ONLY=bundle/dsl#gem,...)"
task needed_patches: :package do
  require "yaml"
  examples = YAML.load_file("spec/releases/needed_by.yml")
  failed = in_parallel(chosen_entries.grep_v(/\+/)) do |entry|
    output, = Open3.capture2e({ "WITHOUT_PATCH" => entry }, "rspec", "--fail-fast", "--example", examples.fetch(entry))
    "#{entry}: #{output[/^\d+ examples?, .*/]}" unless output.match?(/^\d+ examples?, 1 failure/)
  end
  abort "Delete these, or name a spec that needs each: #{failed.join(",")}" if failed.any?
end
