# frozen_string_literal: true

RSpec.describe "gem namespaced", :machine do
  it "prints its version" do
    expect(gem("namespaced", "--version")).to eq "#{Machine.version}\n"
  end

  it "gives no backtrace in a working folder that is gone" do
    publish "@acme/util"
    gone = ->(line) { ["sh", "-c", "mkdir ../gone && cd ../gone && rmdir ../gone && gem #{line}"] }
    expect(run(*gone.call("namespaced list"))).to eq "No namespaced gems are installed.\n"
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

  it "says that a list is empty, and in a project how to get the project's" do
    publish "own/auth"
    gemfile ""
    bundle "lock"
    expect(gem("namespaced", "list")).to include "No namespaced gems", "gem namespaced list --bundle"
    expect(gem("namespaced", "list", "--bundle")).to include "has no gems from a namespace"
    expect(gem("namespaced", "list", "--json")).to eq "[]\n"
    gemfile "source('#{url}/own') { gem 'auth' }"
    bundle "lock"
    expect(gem("namespaced", "list", "--bundle")).to eq "pkg:gem/auth?repository_url=#{url}/own (1.0.0)\n"
  end

  it "leaves gem list to find a URI name in an anchored pattern" do
    %w[@acme/util @acme/util-more].each { |id| publish id }
    publish "util", "2.0.0"
    gem "install", "@acme/util", "@acme/util-more"
    ["^@acme/util$", "\\A#{Regexp.escape("#{url}/@acme/util")}\\z"].each do |pattern|
      expect(gem("list", pattern).lines.grep(/util/)).to eq ["util (1.0.0)\n"]
    end
    expect(attempt("gem", "list", "--installed", "^@other/util$").output).to eq "false\n"
  end
end
