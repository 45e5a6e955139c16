# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Throttle do
  subject(:throttle) { described_class.new(2) }

  it "blames no crowd for a refusal of a request that was alone" do
    expect(throttle.overloaded? { true }).to be false
  end

  it "drops a turn after a refusal in a crowd, and never the last" do
    refused_in_crowd = nil
    throttle.overloaded? { (refused_in_crowd = throttle.overloaded? { true }) && false }
    expect([refused_in_crowd, throttle.overloaded? { true }]).to eq [true, false]
  end
end
