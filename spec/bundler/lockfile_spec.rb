# frozen_string_literal: true

RSpec.describe "Gemfile.lock", :machine do
  before do
    publish "tool", "1.0.0", "@a/util" => ">= 1.0"
    publish "@a/util", "1.0.0", "common" => ">= 0"
    ["common", "@a/other", "@b/util", "util"].each { |id| publish id }
    env["BUNDLE_PATH"] = "vendor/bundle"
  end

  def frozen = { with: { "BUNDLE_FROZEN" => "true" } }

  it "is ordinary, and the same bytes from lock, install, exec and update" do
    gemfile 'gem "tool"'
    bundle "lock"
    first = lockfile
    expect(locked).to eq "/" => %w[common-1.0.0 tool-1.0.0], "/@a/" => %w[util-1.0.0]
    expect(first).to match(/^  util \(1.0.0\) sha256=\h{64}$/) if first.include?("CHECKSUMS")
    [%w[install], %w[install], %w[exec ruby -e 1], %w[check], %w[update --all]].each do |command|
      expect { bundle(*command) }.not_to change { lockfile }.from(first)
    end
  end

  it "installs locked gems that the Gemfile does not list, in the run that adds a line" do
    project "repo/outer", "outer", 'spec.add_dependency "inner"', requires: %w[inner]
    project "repo/inner", "inner"
    git_commit "repo"
    gemfile "gem 'tool'\ngem 'outer', git: #{path("repo").dump}"
    bundle "lock"
    FileUtils.rm_r(path("vendor/bundle"))
    write "Gemfile", "#{read("Gemfile")}gem '@a/other'\n"
    bundle "install"
    expect(bundled).to include "common 1.0.0", "@a/util 1.0.0", "inner local", "@a/other 1.0.0"
  end

  it "needs no resolution and no network while it is current" do
    gemfile "gem 'tool'\ngem '@a/other'"
    bundle "install"
    server.requests.clear
    output = [%w[install], %w[check], %w[lock], %w[list]].map { |command| bundle(*command, "--verbose") }.join
    expect(output).not_to match(/Resolving|re-resolving/i)
    expect(run("ruby", "-e", "require 'bundler/setup'; require 'util'")).to include "@a/util 1.0.0"
    expect(server.paths).to be_empty
  end

  it "deploys frozen on another machine, without sending a namespaced name elsewhere" do
    gemfile 'gem "tool"'
    bundle "lock"
    publish "@a/util", "2.0.0"
    FileUtils.rm_rf(Dir[path("../home/.{cache,local,gem,bundle}")])
    env["BUNDLE_DEPLOYMENT"] = "true"
    bundle "install"
    expect(bundled + server.paths(%r{\A/info/util})).to eq ["common 1.0.0", "@a/util 1.0.0", "tool 1.0.0"]
  end

  it "moves a gem to the namespace that an update names, and drops the old one" do
    gemfile 'gem "tool"'
    bundle "install"
    publish "tool", "2.0.0", "@b/util" => "< 1"
    publish "@b/util", "0.5.0"
    bundle "update", "tool"
    expect(locked).to eq "/" => %w[tool-2.0.0], "/@b/" => %w[util-0.5.0]
    expect(bundled).to eq ["@b/util 0.5.0", "tool 2.0.0"]
  end

  it "keeps locked versions when another gem is added, or a declaration goes" do
    gemfile "gem 'tool'\ngem '@a/util'"
    bundle "install"
    publish "@a/util", "2.0.0"
    ["gem 'tool'", "gem 'tool'\ngem '@a/other'"].each do |body|
      gemfile body
      bundle "install"
      expect(locked["/@a/"]).to include "util-1.0.0"
    end
  end

  it "drops a namespace offline when its last gem goes" do
    gemfile "gem 'tool'\ngem 'common'"
    bundle "install"
    gemfile "gem 'common'"
    server.requests.clear
    bundle "install"
    expect(bundled + server.paths).to eq ["common 1.0.0"]
    expect(locked).to eq "/" => %w[common-1.0.0]
  end

  it "returns a plain dependency to the default source when the user's declaration goes" do
    publish "app", "1.0.0", "util" => ">= 0"
    gemfile "gem 'app'\ngem '@a/util'\ngem '@a/other'"
    bundle "lock"
    gemfile "gem 'app'\ngem '@a/other'"
    bundle "lock"
    expect(locked).to eq "/" => %w[app-1.0.0 util-1.0.0], "/@a/" => %w[other-1.0.0]
  end

  [%w[@a/util @b/util], %w[@a/util util], %w[util @a/util]].product(%w[Gemfile gemspec]) do |(before, after), place|
    it "notices #{before} becoming #{after} in the #{place}" do
      declare = lambda do |name|
        project ".", "mine", ("spec.add_dependency #{name.dump}" if place == "gemspec")
        gemfile "gemspec\ngem '@a/other'\n#{"gem #{name.dump}" if place == "Gemfile"}"
      end
      declare.call(before)
      bundle "lock"
      declare.call(after)
      expect(refusal("bundle", "install", **frozen)).to match(/frozen|deployment/)
      bundle "install"
      bundle "install", **frozen
      expect(bundled("require 'util'").last).to eq "#{after} 1.0.0"
    end
  end

  it "refuses a lockfile that takes a gem from elsewhere than its dependent names" do
    gemfile 'gem "tool"'
    bundle "lock"
    write "Gemfile.lock", lockfile.sub("/@a/", "/@b/").sub("      common\n", "").sub("    common (1.0.0)\n", "")
                                  .sub(/^CHECKSUMS\n(  .*\n)*\n/, "")
    expect(refusal("bundle", "install", **frozen)).to include("needs #{url}/@a/util", "not frozen")
    bundle "install"
    expect(bundled).to include "@a/util 1.0.0"
  end

  it "does not make a plain-http server trusted by listing it" do
    other = another_server
    other.publish "@far/thing"
    publish "app", "1.0.0", "#{other.url}/@far/thing" => ">= 0"
    gemfile 'gem "app"'
    bundle "lock", with: { "NAMESPACED_GEM_ALLOW" => other.url }
    expect(refusal("bundle", "install", **frozen)).to include("app 1.0.0 (in the lockfile)", "NAMESPACED_GEM_ALLOW")
    bundle "install", with: { "NAMESPACED_GEM_ALLOW" => other.url }
    expect(bundled).to eq ["@far/thing 1.0.0", "app 1.0.0"]
  end

  it "holds another platform's gems, with their own namespaces" do
    publish("@a/util", "1.0.0", "@b/jar" => ">= 0") { |spec| spec.platform = "java" }
    publish "@b/jar"
    gemfile 'gem "tool"'
    bundle "lock"
    bundle "lock", "--add-platform", "java"
    expect(locked).to include "/@a/" => %w[util-1.0.0 util-1.0.0-java], "/@b/" => %w[jar-1.0.0]
    bundle "install", **frozen
    expect(bundled).to include "@a/util 1.0.0"
  end
end
