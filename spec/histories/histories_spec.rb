# frozen_string_literal: true

require_relative "history"

RSpec.describe "A random history among namesakes" do
  (1..4).each do |seed|
    it "loads the right gems or stops with a message, for seed #{seed}" do
      expect(Histories::History.fault(seed)).to be_nil
    end
  end

  it "loads a wrong gem when the audit is switched off" do
    expect([23, 21].lazy.map { |seed| Histories::History.fault(seed, audit: false) }).to be_any(/a wrong gem/)
  end
end
