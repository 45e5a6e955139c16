# frozen_string_literal: true

require_relative "history"

RSpec.describe "A random history among namesakes" do
  (1..4).each do |seed|
    it "loads the right gems or stops with a message, for seed #{seed}" do
      expect(Histories::History.fault(seed)).to be_nil
    end
  end
end
