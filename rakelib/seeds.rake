# frozen_string_literal: true

# Runs the block for each of SEEDS. It gives a report of a failure, or nil.
def each_seed(default, &check)
  ranges = ENV.fetch("SEEDS", default).split(",").map { |range| range.split("..").map { |seed| Integer(seed) } }
  failed = in_parallel(ranges.flat_map { |range| [*range.first..range.last] }, &check)
  abort "These seeds fail: #{failed.join(",")}" if failed.any?
end

desc "Compare random command sequences with stock Bundler (SEEDS=1..100, or 3,17)"
task differential: :package do
  require_relative "../spec/differential/sequence"
  each_seed("1..100") { |seed| Differential::Sequence.difference(seed) }
end

desc "Check random histories against the identity rules (SEEDS=1..300; AUDIT=off shows that the check can fail)"
task histories: :package do
  require_relative "../spec/histories/history"
  each_seed("1..300") { |seed| Histories::History.fault(seed, audit: ENV["AUDIT"] != "off") }
end
