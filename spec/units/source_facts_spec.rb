# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Bundle::SourceFacts do
  let(:folder) { Dir.mktmpdir("facts", Dir.home) }
  let(:acme) { Namespaced::Gem::Origin.at("https://gems.example.com/@acme") }

  def lacking = %w[rack json].select { |name| described_class.new([folder]).lacks?(acme, name) }

  it "keeps what was found, until it is disproved" do
    described_class.new([folder]).update(%w[rack json].map { described_class.lack(acme, _1) })
    expect { described_class.new([folder]).update([], [described_class.lack(acme, "rack")]) }
      .to change { lacking }.from(%w[rack json]).to(%w[json])
  end

  it "makes no folder" do
    described_class.new(["#{folder}/none"]).update([described_class.lack(acme, "rack")])
    expect(Dir.children(folder)).to eq []
  end
end
