# frozen_string_literal: true

# Usage: parse_one.rb info|versions SIDE. Prints the median milliseconds, and the MiB that one parse adds to the peak.
file, side = ARGV
text = File.read(file).freeze
dependency = Gem::Dependency.new("nokogiri", "~> 1.19")
require side.start_with?("bundler") ? "bundler" : "rubygems/remote_fetcher"
require "namespaced/gem" if side == "ours"

def bundler_parser(text)
  require "bundler/compact_index_client"
  unless defined?(Bundler::CompactIndexClient::Parser)
    abort "This Bundler has no separate parser. Run the benchmarks on RubyGems 4."
  end
  Bundler::CompactIndexClient::Parser.new(Struct.new(:versions).new(text))
end

work = {
  %w[info ours] => lambda do
    releases = Namespaced::Gem::CompactIndex.parse_info(text, name: dependency.name).matching(dependency.requirement)
    releases.map do |r|
      [r.version, r.required_ruby_version, r.required_rubygems_version, r.dependencies.map(&:to_plain)]
    end
  end,
  %w[info rubygems] => lambda do
    Gem::RemoteFetcher.fetcher.define_singleton_method(:fetch_path) { |*| text }
    Gem::Resolver::APISet.new("http://127.0.0.1/info/").find_all(Gem::Resolver::DependencyRequest.new(dependency, nil))
  end,
  %w[versions ours] => -> { Namespaced::Gem::CompactIndex.parse_versions(text)["gem-7"] },
  %w[versions bundler] => -> { bundler_parser(text).versions["gem-7"] },
  %w[versions bundler_checksums] => -> { [bundler_parser(text).available?] }
}.fetch([file, side])

def peak = File.read("/proc/self/status")[/VmHWM:\s+(\d+)/, 1].to_i / 1024.0

before = peak
abort "nothing was found" if work.call.empty?
memory = peak - before
times = Array.new(file == "info" ? 101 : 5) do
  started = Process.clock_gettime(Process::CLOCK_MONOTONIC)
  work.call
  Process.clock_gettime(Process::CLOCK_MONOTONIC) - started
end
puts "#{times.sort[times.size / 2] * 1000} #{memory}"
