# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Provenance do
  subject(:provenance) { described_class.new(sources) }

  let(:sources) { double(plain_origins: [at("public"), at("block")], default_origins: [at("public")]) }
  let(:default) { Namespaced::Gem::Origin::DEFAULT }
  let(:gem) { Namespaced::Gem::LocalGem.new(Gem::Specification.new("tool", "1.0.0")) }

  def at(path) = Namespaced::Gem::Origin.at("https://gems.example.com/#{path}")

  it "is strict about a namespace, and about a source that the user did not write out" do
    origins = [at("@acme"), at("private"), at("block"), default]
    expect(origins.map { provenance.strict?(_1) }).to eq [true, true, false, false]
  end

  it "lets a gem without a record pass only for a plain source's" do
    expect([default, at("block"), at("@acme")].map { provenance.vouches?(nil, _1) }).to eq [true, true, false]
  end

  it "records a namespace, and a plain source as the default" do
    records = [at("@acme"), at("block")].map { provenance.record(gem, [_1], {}, checksum: "0" * 64) }
    expect(records.map(&:origin)).to eq [at("@acme"), default]
  end

  describe Namespaced::Gem::CopyCheck do
    let(:package) { File.join(Dir.home, "tool.gem").tap { |path| File.write(path, "bytes") } }
    let(:copy) { Namespaced::Gem::LocalGem.new(gem.spec, path: package) }

    def check(listed_checksum)
      release = Namespaced::Gem::StockRelease.new(gem.spec) { listed_checksum }
      described_class.new(Namespaced::Gem::Provenance.new(sources)) { release }
    end

    it "takes a copy without a record for a namespace's only if that lists its checksum" do
      checksums = [Digest::SHA256.hexdigest("bytes"), "0" * 64, nil]
      expect(checksums.map { check(_1).from?(copy, at("@acme")) }).to eq [true, false, false]
    end
  end
end
