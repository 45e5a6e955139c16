# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::GemName do
  it "takes any spelling of a URI name for one, valid or not" do
    names = ["@acme/util", "@", "%40acme/util", "pkg:gem/@acme/util", "https://gems.example.com/@acme/util", " @a/b"]
    expect(names).to all(satisfy { |name| described_class.uri_like?(name) })
  end

  it "takes nothing else for one" do
    expect(["util", "util:1.0", "pkg-config", "caf\xE9", nil, :"@a"].select { described_class.uri_like?(_1) }).to eq []
  end

  it "knows which dependencies need the plugin" do
    expect(%w[namespaced-gem @acme/util rack].map { described_class.needs_plugin?(_1) }).to eq [true, true, false]
  end
end
