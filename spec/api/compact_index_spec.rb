# frozen_string_literal: true

require "namespaced/gem"

RSpec.describe Namespaced::Gem::CompactIndex do
  let(:info) { <<~INFO }
    ---
    2.0.0 http://host:4000/@a/b:>= 1&< 3,plain:~> 1.0|checksum:#{"a" * 64},ruby:>= 3.1,created_at:2026-06-18T05:01:53Z
    1.0.0-java |checksum:#{"b" * 64}
    3.0.0.rc1 |checksum:#{"c" * 64}
  INFO

  it "gives the releases that match a requirement, lowest first" do
    releases = described_class.parse_info(info, name: "util").matching(Gem::Requirement.new(">= 1", "< 9"))
    expect(releases.map(&:full_name)).to eq %w[util-1.0.0-java util-2.0.0]
    expect(releases.last).to have_attributes(checksum: "a" * 64, required_ruby_version: Gem::Requirement.new(">= 3.1"))
    expect(releases.last.needs.map { [_1.name, _1.source, _1.requirements] })
      .to eq [["b", "http://host:4000/@a", [">= 1", "< 3"]], ["plain", nil, ["~> 1.0"]]]
  end

  it "looks up versions, with yanks applied" do
    text = "---\nutil 1.0,1.1-java aa\ngone 1 bb\nutil -1.0,2.0 cc\ngone -1 dd\n"
    versions = described_class.parse_versions(Zlib.gzip(text))
    expect([versions.names, versions["util"], versions.info_checksum("util")]).to eq [["util"], %w[1.1-java 2.0], "cc"]
  end

  it "raises only its own error, whatever the bytes and their encoding" do
    random = Random.new(7)
    outcomes = Array.new(500) do
      text = info.b.tap do |bytes|
        random.rand(1..40).times do
          bytes.setbyte(random.rand(bytes.size), random.rand(256))
        end
      end
      text.force_encoding(Encoding.list.sample(random:))
      described_class.parse_info(text, name: "util").releases.map(&:full_name)
      described_class.parse_versions(text).names && :parsed
    rescue Namespaced::Gem::Error
      :refused
    end
    expect(outcomes.uniq).to contain_exactly(:parsed, :refused)
  end
end
