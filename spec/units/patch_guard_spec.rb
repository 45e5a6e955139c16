# frozen_string_literal: true

require_relative "../../lib/namespaced/gem"

RSpec.describe Namespaced::Gem::PatchGuard do
  let(:target) { Class.new { def name = "own" } }
  let(:patch) { Module.new { def name = "patched #{super}" } }

  it "applies a patch once, without walking a class that is a collection" do
    target.extend(Enumerable).define_singleton_method(:each) { raise "walked" }
    2.times { described_class.prepend_to(target, patch) }
    expect(target.new.name).to eq "patched own"
  end

  it "lets other code wrap the patched method with an alias" do
    described_class.prepend_to(target, patch)
    target.alias_method :earlier, :name
    target.define_method(:name) { "wrapped #{earlier}" }
    expect(target.new.name).to eq "patched wrapped own"
  end
end
