# frozen_string_literal: true

require_relative "sequence"

RSpec.describe "Random commands" do
  (1..4).each do |seed|
    it "have the results of stock Bundler with source blocks, for seed #{seed}" do
      expect(Differential::Sequence.difference(seed)).to be_nil
    end
  end
end
