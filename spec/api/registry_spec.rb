# frozen_string_literal: true

require "namespaced/gem"
require "uri"

RSpec.describe Namespaced::Gem::NamespaceSourceRegistry do
  before { described_class.clear! }

  it "keeps strings and URIs once, without a trailing slash or credentials" do
    described_class.register("https://me:secret@gems.example.com/@acme/")
    described_class.register(Gem::Source.new("https://gems.example.com/@acme").uri)
    expect(described_class.registered_urls).to eq ["https://gems.example.com/@acme"]
  end

  it "recognises registered sources only" do
    described_class.register("https://gems.example.com/@acme")
    expect(described_class.namespace_source?(Gem::Source.new("https://gems.example.com/@acme/"))).to be true
    expect(described_class.namespace_source?(Gem::Source::Installed.new)).to be false
    expect(described_class.namespace_source_url?("https://gems.example.com/@other")).to be false
    expect(described_class.namespace_source_url?(nil)).to be false
  end

  it "refuses what is not a URL" do
    expect { described_class.register("acme") }.to raise_error(ArgumentError, /https:/)
  end

  it "loses nothing between threads" do
    Array.new(8) do |t|
      Thread.new do
        50.times do |n|
          described_class.register("https://example.com/@t#{t}n#{n}")
        end
      end
    end.each(&:join)
    expect(described_class.registered_urls.size).to eq 400
  end
end
