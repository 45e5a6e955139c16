# frozen_string_literal: true

require "json"

RSpec.describe "gem", :machine do
  let!(:util) { publish("@acme/util") { |_, files| files["sig/util.rbs"] = "class AcmeUtil\nend\n" } }

  before do
    publish "@acme/tool", "1.0.0", "util" => "~> 1.0"
    publish "util", "9.0.0"
    gem "install", "@acme/tool"
  end

  [[], %w[util], %w[@acme/util]].each do |names|
    it "stays in the namespace for outdated and update #{names.join}" do
      expect(gem("outdated")).not_to include "util"
      publish "@acme/util", "1.1.0"
      expect(gem("outdated")).to include "util (1.0.0 < 1.1.0)"
      gem "update", *names
      expect(installed.grep(/util/)).to eq %w[util-1.0.0 util-1.1.0]
    end
  end

  { "app" => "util 9.0.0", "@other/app" => "@other/util 2.0.0" }.to_a.product([[], %w[app]]) do |(id, own), names|
    it "does not give #{id} an installed namesake of its new dependency in update #{names.join}" do
      publish id
      gem "install", id
      publish "@acme/util", "1.1.0"
      publish "@other/util", "2.0.0"
      publish id, "2.0.0", "util" => ">= 0"
      gem "update", *names
      expect(run(path("../gems/bin/app")).lines(chomp: true)).to eq [own, "#{id} 2.0.0"]
    end
  end

  it "keeps a dependency in update that the command line once chose for a plain gem" do
    %w[1.0.0 2.0.0].each { |version| publish "app", version, "util" => ">= 0" }
    gem "install", "@acme/util", "app:1.0.0"
    gem "update", "app"
    expect(run(path("../gems/bin/app")).lines(chomp: true)).to eq ["@acme/util 1.0.0", "app 2.0.0"]
  end

  it "reports a namespace that is down, and updates the rest" do
    publish "app"
    gem "install", "app"
    publish "app", "2.0.0"
    server.on(/@acme/) { [403, ""] }
    expect(refusal("gem", "outdated")).to include("403", "app (1.0.0 < 2.0.0)")
    expect(refusal("gem", "update")).to include "403"
    expect(installed).to eq %w[app-1.0.0 app-2.0.0 tool-1.0.0 util-1.0.0]
  end

  it "restores from the origin with pristine, whatever is in the cache" do
    write "../gems/cache/util-1.0.0.gem", FixtureGem.build("util")
    write "../gems/gems/util-1.0.0/lib/util.rb", "raise"
    expect { gem "pristine", "@acme/util", "tool" }.not_to(change { read("../gems/specifications/tool-1.0.0.gemspec") })
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
    expect(gem("namespaced", "list")).to include "@acme/util"
  end

  it "fetches, but not over another gem" do
    publish "@acme/util", "2.0.0"
    gem "fetch", "@acme/util:1.0.0"
    expect(File.binread(path("util-1.0.0.gem"))).to eq util
    write "util-2.0.0.gem", "mine"
    expect(refusal("gem", "fetch", "@acme/util")).to include "different gem"
    expect(refusal("gem", "fetch", "@acme/util", "-v", "7")).to include "No version"
  end

  it "searches a namespace" do
    publish "@acme/util", "2.0.0"
    expect(gem("search", "@acme/")).to eq "tool (1.0.0)\nutil (2.0.0)\n"
    expect(gem("search", "#{url}/@acme/util", "--all")).to eq "util (2.0.0, 1.0.0)\n"
    expect(refusal("gem", "search", "@none/")).to include "no namespace"
  end

  it "reads remote gemspecs from their packages" do
    publish "@far/thing", "1.0.0", "@acme/util" => "~> 1.0"
    expect(gem("info", "--remote", "@far/thing")).to include "Author: fixture"
    expect(gem("dependency", "--remote", "@far/thing")).to include "@acme/util (~> 1.0)"
    expect(gem("specification", "--remote", "@far/thing", "summary")).to include "@far/thing"
    gem "unpack", "@far/thing"
    expect(read("thing-1.0.0/lib/thing.rb")).to include "@far/thing"
  end

  it "fetches an uncached gem from its origin to unpack or restore it, also by its plain name" do
    File.delete(path("../gems/cache/util-1.0.0.gem"))
    gem "unpack", "util"
    expect(read("util-1.0.0/lib/util.rb")).to include "@acme/util"
    gem "pristine", "util"
    expect(File.binread(path("../gems/cache/util-1.0.0.gem"))).to eq util
  end

  context "with a namesake installed" do
    before { gem "install", "util" }

    it "shows only the namespaced gem" do
      expect(gem("list", "@acme/util")).to eq "util (1.0.0)\n"
      expect(gem("list", "@acme/")).to eq "tool (1.0.0)\nutil (1.0.0)\n"
      expect(attempt("gem", "list", "-i", "@other/util").output).to eq "false\n"
      [%w[info], %w[dependency], %w[contents], %w[specification], %w[unpack]].each do |command|
        expect(gem(*command, "@acme/util")).to include("1.0.0").and(satisfy { !_1.include?("9.0.0") })
      end
    end

    it "opens the namespaced gem" do
      expect(gem("open", "@acme/util", "--editor", "echo")).to end_with "gems/util-1.0.0\n"
    end

    it "uninstalls only the namespaced gem, and sees who needs it" do
      publish "@acme/app", "1.0.0", "util" => ">= 0"
      gem "install", "@acme/app"
      gem "uninstall", "-x", "@acme/tool"
      expect(gem("uninstall", "@other/util", "--all")).to include "not installed"
      expect(refusal("gem", "uninstall", "@acme/util", "--abort-on-dependent")).to include "dependent"
      gem "uninstall", "-x", "@acme/util", "@acme/app"
      expect(installed).to eq %w[util-9.0.0]
      expect(run(path("../gems/bin/util"))).to eq "util 9.0.0\n"
    end

    it "cleans up within each origin" do
      %w[0.5.0 2.0.0].each { |version| publish "@acme/util", version }
      gem "install", "@acme/util:0.5.0", "@acme/util:2.0.0"
      gem "cleanup"
      expect(installed).to eq %w[tool-1.0.0 util-1.0.0 util-2.0.0 util-9.0.0]
    end

    it "runs the namespaced gem with exec" do
      skip "this RubyGems has no exec command" unless gem("help", "commands").include?(" exec ")
      expect(gem("exec", "@acme/util", "@not/a-gem").lines.last).to eq "@acme/util 1.0.0\n"
      expect(gem("exec", "--conservative", "-g", "@acme/util", "util").lines.last).to eq "@acme/util 1.0.0\n"
    end
  end

  it "downloads only the newest package for a remote gemspec, unless all are asked for" do
    %w[1.0.0 2.0.0 3.0.0].each { |version| publish "@big/many", version }
    gem "specification", "--remote", "@big/many", "version"
    expect(server.paths(/many.*gem\z/)).to eq ["/@big/gems/many-3.0.0.gem"]
    expect(gem("specification", "--remote", "--all", "@big/many", "version")).to include("1.0.0", "2.0.0", "3.0.0")
  end

  it "fails when the download of an update is refused" do
    publish "@acme/util", "7.0.0"
    server.on(/util-7.*gem\z/) { [200, "altered"] }
    expect(refusal("gem", "update", "util")).to include "checksum"
  end

  it "lets rbs find signatures by plain name" do
    skip "this Ruby has no rbs" if Gem::Specification.find_all_by_name("rbs").empty?
    rbs = ["ruby", "-e", "load Gem.activate_bin_path('rbs', 'rbs')", "--"]
    expect(run(*rbs, "-r", "util", "-r", "namespaced-gem",
               "list")).to include("::AcmeUtil", "::Namespaced::Gem::UriDependency")
    write "repo/tool/1.0/tool.rbs", "class ThirdParty\nend\n"
    expect(run(*rbs, "--repo", "repo", "-r", "tool:1.0.0", "list")).to include "::ThirdParty"
  end

  describe "namespaced" do
    it "has help, and refuses an unknown subcommand" do
      expect(gem("help", "namespaced")).to include("Usage: gem namespaced SUBCOMMAND", "import", "verify")
      expect(gem("help", "commands")).to include "namespaced"
      expect(refusal("gem", "namespaced", "nope")).to include "Usage"
    end

    it "lists gems with their URIs, purls and checksums" do
      expect(gem("namespaced", "list")).to eq "#{url}/@acme/tool (1.0.0)\n#{url}/@acme/util (1.0.0)\n"
      expect(JSON.parse(gem("namespaced", "list", "--json")).last).to include(
        "uri" => "#{url}/@acme/util",
        "purl" => "pkg:gem/util@1.0.0?repository_url=#{url.gsub("/", "%2F")}%2F%40acme",
        "sha256" => Digest::SHA256.hexdigest(util)
      )
    end

    it "says why a gem is there" do
      publish "app", "1.0.0", "@acme/tool" => ">= 0"
      gem "install", "app"
      expect(gem("namespaced", "why", "util")).to eq <<~TEXT
        #{url}/@acme/util 1.0.0
          needed (~> 1.0) by #{url}/@acme/tool 1.0.0
            needed (>= 0) by app 1.0.0 (default source)
      TEXT
      expect(refusal("gem", "namespaced", "why", "@other/util")).to include "not installed"
    end

    it "says why a gem is in a bundle with its own path" do
      publish "@far/thing", "1.0.0", "@acme/util" => ">= 0"
      gemfile 'gem "@far/thing"'
      env["BUNDLE_PATH"] = "vendor/bundle"
      bundle "install"
      expect(bundle("exec", "gem", "namespaced", "why", "util")).to include "by #{url}/@far/thing 1.0.0"
    end

    it "prints source blocks that stock Bundler resolves alike" do
      publish "@far/thing"
      gemfile "gem '@acme/tool', '~> 1.0', group: :test\ngem '@far/thing', require: false"
      bundle "lock"
      ours = locked
      blocks = gem "namespaced", "sources"
      expect(blocks).to include 'gem "tool", "~> 1.0", group: [:test]'
      gemfile blocks
      File.delete(path("Gemfile.lock"))
      bundle "lock", with: { "RUBYLIB" => nil }
      expect(locked).to eq ours
    end

    it "has a doctor with a fix for each failure" do
      expect(gem("namespaced", "doctor").lines).to all(start_with("ok")).and include(/@acme: serves/)
      expect(refusal("gem", "namespaced", "doctor", with: { "RUBYLIB" => nil })).to include "RUBYLIB"
      expect(refusal("gem", "namespaced", "doctor", with: { "NAMESPACED_GEM_SERVER" => "nope" })).to include "Set it to"
      gem "namespaced", "disable"
      server.on(/@acme/) { [401, ""] }
      expect(refusal("gem", "namespaced", "doctor")).to include("gem namespaced enable", "bundle config set")
      FileUtils.rm(Dir[path("../gems/gems/namespaced-gem-*/**/namespaced_gem.*")])
      expect(refusal("gem", "namespaced", "doctor")).to include "gem pristine namespaced-gem"
    end
  end

  it "keeps its downloads out of the output that a program reads" do
    publish "@acme/util", "1.1.0"
    expect(gem("specification", "@acme/util", "name", "--remote").strip).to eq "--- util"
    expect(gem("dependency", "@acme/util", "--remote", "--pipe")).to be_empty
    expect(gem("update", "util")).not_to include "Fetching"
  end

  it "does not restore a gem from a package that has changed since it was installed" do
    File.delete(path("../gems/cache/util-1.0.0.gem"))
    yank "@acme/util"
    publish("@acme/util") { |_, files| files["lib/util.rb"] = "puts 'changed'" }
    expect(refusal("gem", "pristine", "util")).to include "another checksum", "--force"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
  end

  it "refuses two namesakes in one command" do
    expect(refusal("gem", "uninstall", "@acme/util", "@other/util")).to include "share a name"
    expect(installed).to include "util-1.0.0"
  end

  it "does not update from a server that the allowed list has ceased to hold" do
    publish "@acme/util", "1.1.0"
    settings = { "NAMESPACED_GEM_ALLOW" => "#{url}/@other", "NAMESPACED_GEM_SERVER" => another_server.url }
    write "../home/.gemrc", read("../home/.gemrc").gsub(url, settings["NAMESPACED_GEM_SERVER"])
    expect(refusal("gem", "update", with: settings)).to include "NAMESPACED_GEM_ALLOW"
    expect(installed).not_to include "util-1.1.0"
  end
end
