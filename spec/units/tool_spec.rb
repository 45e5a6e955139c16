# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::Tool do
  { "2.5.5" => false, "2.5.6" => true, "2.10.0" => true, "4.1.0.beta1" => false, "4.0.22" => true }.each do |own, among|
    it "has #{own} #{among ? "among" : "outside"} the releases from 2.5.6 up to 4.1" do
      expect(described_class.new("Bundler", own).among?("2.5.6"..."4.1")).to be among
    end
  end
end
