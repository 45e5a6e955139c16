# frozen_string_literal: true

RSpec.describe "gem namespaced", :machine do
  it "prints its version" do
    expect(gem("namespaced", "--version")).to eq "#{Machine.version}\n"
  end

  it "shows a subcommand's help" do
    expect(gem("namespaced", "help", "init")).to include "--server"
  end

  it "names the nearest subcommand for a mistyped one" do
    expect(refusal("gem", "namespaced", "veriyf")).to include "Did you mean verify?"
  end
end
