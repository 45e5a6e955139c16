# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Bundle::Overrides do
  subject(:overrides) { described_class.new }

  def add(target, **how) = overrides.add(target, how) { |name| File.basename(name) }

  it "gives Bundler plain names in all three places" do
    expect(add("@a/old", in: ["@a/tool"], with: "@a/new")).to eq ["old", { in: ["tool"], with: "new" }]
  end

  it "knows which gem loses which dependency, and what takes its place" do
    add("@a/old", in: "@a/tool", with: "@a/new")
    expect([overrides.drops?("tool", "old"), overrides.drops?("other", "old")]).to eq [true, false]
    expect([overrides.subjects, overrides.replacements]).to eq [%w[@a/tool], %w[@a/new]]
  end
end
