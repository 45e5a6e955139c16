# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Bundle::Command do
  def cli(*args, **options) = double(args:, options:)
  def state(command) = [command.installing?, command.may_fetch?]

  it "only loads under bundle exec" do
    expect(state(described_class.of(cli("rake"), :exec))).to eq [false, false]
  end

  it "does not fetch with --local" do
    expect([cli, cli(local: true)].map { state(described_class.of(_1, :install)) }).to eq [[true, true], [true, false]]
  end

  it "finds a URI name among the values of its options" do
    expect(described_class.of(cli(update: ["@acme/util"]), :lock)).to be_uri_argument
  end

  it "becomes an install once a program opens the sources, and does not go back" do
    command = described_class.loading
    states = [false, true, false].map { |fetching| state(command.tap { _1.sources_opened(fetching:) }) }
    expect(states).to eq [[true, false], [true, true], [true, true]]
  end
end
