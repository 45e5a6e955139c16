# frozen_string_literal: true

require "digest"

module Bench
  # Index parsing against RubyGems' and Bundler's own, each side in a process of its own.
  class Parsers < Group
    def run
      machine.write "info", ENV["INFO_FILE"] ? File.binread(ENV["INFO_FILE"]) : info
      machine.write "versions", versions
      ours, theirs = %w[ours rubygems].map { |side| measure("info", side) }
      row "info file to candidates for ~> 1.19", ours[0], theirs[0], "ms", 0.1
      ours, theirs, checksums = %w[ours bundler bundler_checksums].map { |side| measure("versions", side) }
      row "20 MB versions file, time", ours[0], theirs[0], "ms", 0.1
      row "20 MB versions file, peak memory", ours[1], theirs[1], "MiB", 0.333
      row "  against Bundler's table of checksums alone, time", ours[0], checksums[0], "ms"
      row "  against Bundler's table of checksums alone, memory", ours[1], checksums[1], "MiB"
    end

    private

    def measure(file, side) = machine.run("ruby", File.join(__dir__, "parse_one.rb"), file, side).split.map(&:to_f)

    # About 1,200 releases in the shape of nokogiri's: ten platforms for each version.
    def info
      linux = %w[x86_64 aarch64 arm].product(%w[gnu musl]).map { |cpu, libc| "-#{cpu}-linux-#{libc}" }
      platforms = ["", "-java", "-x64-mingw-ucrt", "-arm64-darwin", *linux]
      lines = (0..19).to_a.product((0..5).to_a, platforms).map do |minor, patch, platform|
        number = "1.#{minor}.#{patch}#{platform}"
        "#{number} racc:~> 1.4|checksum:#{Digest::SHA256.hexdigest(number)},ruby:< 4.1.dev&>= 3.2,rubygems:>= 3.3.22\n"
      end
      "---\n#{lines.reject { |line| line.match?(/\A1\.19\.[3-5]/) }.join}"
    end

    # A line for each gem, then appended lines of one release each, as the public registry has.
    def versions
      random = Random.new(1)
      text = +"created_at: 2026-06-01T00:00:00Z\n---\n"
      line = ->(gem, list) { text << "gem-#{gem} #{list.join(",")} #{random.bytes(16).unpack1("H*")}\n" }
      190_000.times { |gem| line.call(gem, Array.new(random.rand(1..15)) { |minor| "1.#{minor}.0" }) }
      line.call(random.rand(190_000), ["2.#{random.rand(99)}.0"]) while text.bytesize < 20_000_000
      text
    end
  end
end
