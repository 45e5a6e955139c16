# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Commands::Dependents do
  it "lists each gem once, also in a cycle" do
    core, tool, app = %w[core tool app].map { |name| double(full_name: "#{name}-1.0.0") }
    graph = double(declared_in: nil)
    needs = { core => [[tool, ">= 1"], [app, ">= 2"]], tool => [[core, ">= 0"], [app, ">= 0"]], app => [] }
    allow(graph).to receive(:dependents) { |gem| needs.fetch(gem) }
    expect(described_class.new(graph, [core]).rows.map(&:last))
      .to eq [[[1, ">= 1"], [2, ">= 2"]], [[0, ">= 0"], [2, ">= 0"]], []]
  end
end
