# frozen_string_literal: true

desc "Compare random command sequences with stock Bundler (SEEDS=1..100, or 3,17)"
task differential: :package do
  require_relative "../spec/differential/sequence"

  ranges = ENV.fetch("SEEDS", "1..100").split(",").map { |range| range.split("..").map { |seed| Integer(seed) } }
  seeds = ranges.flat_map { |range| [*range.first..range.last] }
  failed = seeds.select do |seed|
    report = Differential::Sequence.difference(seed)
    puts report if report
    $stdout.flush
    report
  end
  puts "#{seeds.size - failed.size} passed, #{failed.size} failed"
  abort "These seeds differ: #{failed.join(",")}" if failed.any?
end
