# frozen_string_literal: true

require "json"

RSpec.describe "A bundle's origins", :machine do
  before do
    publish_family
    publish "plain"
    gemfile "gem '@acme/tool'\ngem 'plain'"
  end

  def json(*arguments) = JSON.parse(gem("namespaced", *arguments, "--json"))

  it "are listed from the lockfile, with nothing installed and no request" do
    bundle "lock"
    server.requests.clear
    listed = json("list", "--bundle")
    expect(gem("namespaced", "list", "--bundle").lines(chomp: true))
      .to eq(%w[@dry/core @acme/part @acme/tool].map { |id| "#{url}/#{id} (1.0.0)" })
    expect(server.paths).to be_empty
    bundle "install"
    expect(listed.map { _1.except("sha256") }).to eq(json("list").map { _1.except("sha256") })
    expect(json("list", "--bundle")).to eq json("list")
  end

  it "lead back to the Gemfile, or to the gemspec that asked" do
    bundle "lock"
    expect(gem("namespaced", "why", "core", "--bundle")).to eq <<~TEXT
      #{url}/@dry/core 1.0.0
        needed (>= 0) by #{url}/@acme/tool 1.0.0
          asked for in Gemfile
    TEXT
    project ".", "mine", 'spec.add_development_dependency "@acme/tool"'
    gemfile "gemspec"
    bundle "lock"
    expect(json("why", "@dry/core", "--bundle").dig(0, "needed_by", 0, "declared_in")).to eq "mine.gemspec"
    expect(refusal("gem", "namespaced", "why", "@other/core", "--bundle")).to include "not in the lockfile"
  end

  it "are hinted at on standard error when the project has its own path" do
    bundle "config", "set", "--local", "path", "vendor/bundle"
    bundle "install"
    expect(JSON.parse(run("sh", "-c", "gem namespaced list --json 2>hint"))).to eq []
    expect(read("hint")).to include "gem namespaced list --bundle"
  end

  it "show in info, list and outdated, but not in the output for programs" do
    bundle "install"
    publish "@dry/core", "2.0.0"
    expect(bundle("info", "core")).to include "Origin: #{url}/@dry/core"
    expect(bundle("list")).to include("* core (1.0.0)  from #{url}/@dry\n", "* plain (1.0.0)\n")
    header, row = attempt("bundle", "outdated").output.lines(chomp: true).grep(/^(Gem|core) /)
    expect(row[header.size..]).to eq "  from #{url}/@dry"
    outputs = [%w[list --name-only], %w[list --paths], %w[info core --path], %w[outdated --parseable]]
    expect(outputs.map { |arguments| attempt("bundle", *arguments).output }.grep(/@dry$|Origin/)).to be_empty
  end

  it "draw no warning from an install after bundle cache" do
    publish_marked "built", "1.0.0", "#{url}/@dry/core"
    gemfile "gem '@acme/tool'\ngem 'built'"
    bundle "cache"
    FileUtils.rm_rf(Dir[path("../gems/*/{tool,part,core}-*")])
    expect(bundle("install") + bundle("update", "--all")).not_to match(/different|Ignoring/)
  end

  it "shows the same in bundle info for either name, and takes either in bundle show" do
    publish_family
    gemfile 'gem "@acme/tool"'
    FileUtils.rm_f(path("Gemfile.lock"))
    bundle "install"
    expect(bundle("info", "@dry/core")).to eq bundle("info", "core")
    expect(bundle("show", "@dry/core")).to eq bundle("show", "core")
  end
end
