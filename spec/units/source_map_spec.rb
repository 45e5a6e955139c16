# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Bundle::SourceMap do
  subject(:map) { described_class.new(source_list, double(names: %w[core], specs_named: [])) }

  let(:native) { Namespaced::Gem::Native }
  let(:default) { Namespaced::Gem::Origin::DEFAULT }
  let(:dry) { Namespaced::Gem::Origin.at("https://gems.example.com/@dry") }
  let(:source_list) do
    double(default:, locked_origin: dry, named?: false, stock?: false).tap do |list|
      allow(list).to receive(:new_router) { native::Router.new(declared_in: :gemfile, history: native::History.new) }
    end
  end

  # The request of a plain gem for @dry/core.
  def request
    asker = Namespaced::Gem::LocalGem.new(Gem::Specification.new("tool", "1.0.0"))
    dependency = Namespaced::Gem::Dependency.parse("#{dry}/core")
    Namespaced::Gem::DependencyRequest.new(dependency, dry, Namespaced::Gem::Candidate.new(asker, default), default)
  end

  it "starts as the lockfile has it" do
    expect([map.origin("core"), map.origin("rack"), map.admits?("core", default)]).to eq [dry, default, false]
  end

  it "forgets that for a resolution, and follows the chosen gems" do
    map.start_over
    expect { map.follow([request]) }.to change { [map.origin("core"), map.visibility(request)] }
      .from([default, :hidden]).to([dry, :shown])
  end

  it "returns to the lockfile after a resolution that has failed" do
    map.start_over
    map.return_to_lockfile
    expect(map.origin("core")).to eq dry
  end
end
