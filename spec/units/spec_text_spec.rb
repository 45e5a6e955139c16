# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::SpecText do
  def text_of(&) = Gem::Specification.new("tool", "1.0.0", &).to_ruby

  it "passes a plain gemspec, whatever it says of itself" do
    text = text_of do |spec|
      spec.summary = "Helps with namespaced-gem and @acme/util"
      spec.add_dependency "rack", ">= 1"
    end
    expect(described_class.namespaced?(text)).to be false
  end

  %w[@acme/util https://gems.example.com/@acme/util pkg:gem/@acme/util namespaced-gem].each do |name|
    it "notices a dependency on #{name}" do
      expect(described_class.namespaced?(text_of { _1.add_dependency name })).to be true
    end
  end

  it "notices dependencies in the metadata" do
    expect(described_class.namespaced?(text_of { _1.metadata["namespaced_dependencies"] = "@a/b" })).to be true
  end

  it "tells a record from dependencies" do
    text = "#{text_of { nil }}# namespaced-gem: 1\n"
    expect([described_class.recorded?(text), described_class.names_namespaces?(text)]).to eq [true, false]
  end
end
