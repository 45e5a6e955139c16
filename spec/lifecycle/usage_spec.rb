# frozen_string_literal: true

RSpec.describe "gem namespaced", :machine do
  it "prints its version" do
    expect(gem("namespaced", "--version")).to eq "#{Machine.version}\n"
  end

  it "gives no backtrace in a working folder that is gone" do
    publish "@acme/util"
    gone = ->(line) { ["sh", "-c", "mkdir ../gone && cd ../gone && rmdir ../gone && gem #{line}"] }
    expect(run(*gone.call("namespaced list"))).to be_empty
    ["namespaced verify", "fetch @acme/util"].each { |line| refusal(*gone.call(line)) }
  end

  it "shows a subcommand's help" do
    expect(gem("namespaced", "help", "init")).to include "--server"
  end

  it "names the nearest subcommand for a mistyped one" do
    expect(refusal("gem", "namespaced", "veriyf")).to include "Did you mean verify?"
  end

  it "has an example in each subcommand's help" do
    %w[init import export verify list why sources doctor enable disable].each do |name|
      expect(gem("namespaced", name, "--help")).to match(/Examples:\s+gem namespaced #{name}/)
    end
  end
end
