# frozen_string_literal: true

RSpec.describe "A namespace that stands for a private server", :machine do
  include PrivateServer

  with_both_tools do
    it "is set in .gemrc, also after RubyGems has rewritten that file" do
      gemrc %("@corp": {source: "#{corp}"})
      %w[--add --remove].each { |option| gem "sources", option, corp_host.url }
      install "@corp/auth"
      expect([required("auth"), server.paths(/auth|log/)]).to eq [corp_gems, []]
    end

    it "is not passed by for a name in another case" do
      gemrc %("@Corp": {source: "#{corp}"})
      expect(refused("@corp/auth")).to include "@Corp/auth"
      expect(server.paths(/auth/)).to be_empty
    end
  end

  it "is stated by init, for every machine" do
    gemfile "gem '@corp/auth'"
    gem "namespaced", "init", "--namespace", "@corp", "--at", corp
    teammate(%w[Gemfile]) do
      bundle "install"
      expect(bundled).to eq corp_gems
    end
  end

  it "is stated by init where only this machine has the setting, and no other namespace is" do
    gemrc %("@corp": {source: "#{corp}"}\n  "@unused": #{corp_host.url})
    gemfile "gem '@corp/auth'"
    gem "namespaced", "init", "--server", url
    expect(read("Gemfile").scan(/for: .(@\w+)/)).to eq [["@corp"]]
    teammate { expect(bundle("install") && bundled).to eq corp_gems }
  end

  it "needs both of init's options" do
    gemfile ""
    [["--at", corp], %w[--namespace @corp], ["--namespace", "@corp", "--at", corp, "--server", url]].each do |options|
      expect(refusal("gem", "namespaced", "init", *options)).to include "--namespace @corp --at URL"
    end
  end

  it "does not lose a locked gem on a machine without the setting" do
    plain = read("../home/.gemrc")
    gemrc %("@corp": {source: "#{corp}"})
    gemfile "gem '@corp/auth'"
    bundle "lock"
    write "../home/.gemrc", plain
    gemfile "#{refusal("bundle", "install")[/namespaced_source .*?"@corp"/]}\ngem '@corp/auth'"
    bundle "install"
    expect(bundled).to eq corp_gems
  end

  it "gives a locked gem up to a name that is written as a URL" do
    publish "@acme/auth"
    gemfile "gem 'pkg:gem/auth?repository_url=#{corp}'"
    bundle "lock"
    gemfile "gem '@acme/auth'"
    gemfile refusal("bundle", "install")[%r{gem "\S+/@acme/auth"}]
    bundle "install"
    expect(bundled).to eq ["@acme/auth 1.0.0"]
  end

  { "add_dependency" => "spec.add_dependency '@corp/auth'",
    "the helper" => "Namespaced::Gem.add_namespaced_dependency(spec, '@corp/auth')" }.each do |way, line|
    it "goes into a gem as a purl, with #{way}" do
      gemrc %("@corp": {source: "#{url}/elsewhere"})
      project ".", "mine", line
      gemfile "gemspec\n#{corp_line}"
      gem "build", "mine.gemspec"
      expect(Gem::Package.new(path("mine-1.0.0.gem")).spec.metadata.values)
        .to eq ["pkg:gem/auth?repository_url=#{corp} >= 0"]
    end
  end

  it "serves a gemspec, and gem install -g" do
    project ".", "mine", "spec.add_dependency '@corp/auth'", requires: %w[auth]
    gemfile "gemspec\n#{corp_line}"
    bundle "install"
    expect(bundled).to eq [*corp_gems, "mine local"]
    write "gem.deps.rb", "#{corp_line}\ngem '@corp/auth'"
    gem "install", "-g", "gem.deps.rb", "--install-dir", path("other")
    expect(installed("other")).to eq %w[auth-1.0.0 log-1.0.0]
  end

  it "gives the spelling that works for the server's URL as a name" do
    gemfile "gem '#{corp}/auth'"
    gemfile "gem '#{refusal("bundle", "install")[/pkg:gem\S+own/]}'"
    bundle "install"
    expect(bundled).to eq corp_gems
  end

  it "calls a private gem by its short name in messages, and by its purl in JSON" do
    gemfile "#{corp_line}\ngem '@corp/auth'"
    bundle "install"
    shown = [gem("namespaced", "list", "--bundle"), gem("namespaced", "why", "log", "--bundle"), bundle("info", "auth")]
    expect(gem("namespaced", "list", "--bundle", "--json")).to include "pkg:gem/auth?repository_url=#{corp}"
    gemfile "#{corp_line}\ngem '@corp/auth'\ngem '@corp/nothing'"
    expect(shown).to all include("@corp/auth")
    expect(refusal("bundle", "install")).to include("@corp/nothing").and(satisfy { !_1.include?("pkg:") })
  end
end
