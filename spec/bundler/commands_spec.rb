# frozen_string_literal: true

RSpec.describe "bundle", :machine do
  before do
    publish "tool", "1.0.0", "@acme/util" => ">= 0"
    publish "@acme/util"
    publish "@acme/lint", "1.2.0"
    publish "util", "9.0.0"
    env["BUNDLE_PATH"] = "vendor/bundle"
    gemfile 'gem "tool"'
    bundle "install"
  end

  def home = Dir[path("vendor/bundle/ruby/*")].first

  it "adds a URI name once, and removes it by any spelling" do
    bundle "add", "@acme/lint", "--group", "test"
    expect(read("Gemfile")).to match(%r{^gem "@acme/lint", "(~>|>=) 1.2", .*:test$})
    expect { attempt "bundle", "add", "#{url}/@acme/lint", "--version", read("Gemfile")[/.. 1\.2/] }
      .not_to(change { read("Gemfile") })
    expect(refusal("bundle", "remove", "@other/lint")).to include "not specified"
    %w[lint pkg:gem/@acme/lint].each do |name|
      bundle "remove", name
      expect(read("Gemfile") + lockfile).not_to include "lint"
      bundle "add", "@acme/lint"
    end
  end

  it "adds, updates and removes a URI name where the Gemfile loads the plugin" do
    line = File.read("#{Machine::ROOT}/docs/loading.md", encoding: "UTF-8")[/^require .*\n/]
    teammate do
      machine.install_plugin
      gem "namespaced", "disable"
      write "Gemfile", line + read("Gemfile")
      bundle "add", "@acme/lint", "--version", "~> 1.2"
      expect { bundle "add", "pkg:gem/@acme/lint", "--version", "~> 1.2" }.not_to(change { read("Gemfile") })
      expect(refusal("bundle", "add", "@other/lint")).to include("Conflict", "#{url}/@other/lint")
      publish "@acme/lint", "1.3.0"
      name = bundler_version < Gem::Version.new("4.0.22") ? "lint" : "@acme/lint"
      expect(attempt("bundle", "outdated", name).output).to match(/lint\s+1\.2\.\d\s+1\.3\.0/)
      bundle "update", "@acme/lint"
      expect(lockfile).to include "lint (1.3.0)"
      bundle "remove", "#{url}/@acme/lint"
      expect(read("Gemfile") + lockfile).not_to include "lint"
    end
  end

  it "shows no password from a name that it is to remove" do
    expect(refusal("bundle", "remove", "#{url.sub("//", "//me:secret@")}/@acme/util")).not_to include "secret"
  end

  %w[util @acme/util].each do |name|
    it "takes #{name} for outdated and update" do
      publish "@acme/util", "1.1.0"
      expect(attempt("bundle", "outdated", name).output).to match(/util\s+1\.0\.0\s+1\.1\.0/)
      bundle "update", name
      expect(bundled).to include "@acme/util 1.1.0"
      publish "@acme/util", "1.2.0"
      bundle "lock", "--update", name
      expect(locked["/@acme/"]).to eq %w[util-1.2.0]
    end

    it "takes #{name} for info, binstubs and pristine" do
      expect(bundle("info", name)).to include "Summary: @acme/util"
      bundle "binstubs", name
      File.write("#{home}/gems/util-1.0.0/lib/util.rb", "raise")
      File.binwrite("#{home}/cache/util-1.0.0.gem", FixtureGem.build("util"))
      bundle "pristine", name
      expect(run("bin/util")).to eq "@acme/util 1.0.0\n"
      expect(bundle("check")).to include "satisfied"
    end
  end

  it "refuses the URI name of a namesake" do
    expect(refusal("bundle", "update", "@other/util")).to include "another gem"
    expect(refusal("bundle", "info", "@other/util")).to include "another gem"
  end

  it "lists, checks and cleans" do
    expect(bundle("list")).to include "util (1.0.0)"
    publish "@acme/util", "1.1.0"
    bundle "lock", "--update"
    expect(refusal("bundle", "check")).to include "util"
    bundle "install"
    bundle "clean"
    expect(installed(home)).to eq %w[tool-1.0.0 util-1.1.0]
  end

  it "removes a record with its package from vendor/cache" do
    bundle "cache"
    gemfile ""
    expect { bundle "cache" }.to change { Dir[path("vendor/cache/*.origin")].size }.to(0)
  end

  it "writes a standalone bundle" do
    bundle "install", "--standalone"
    expect(run("ruby", "--disable-gems", "-r./vendor/bundle/bundler/setup", "-e",
               "require 'tool'")).to include "@acme/util 1.0.0"
  end

  it "reinstalls with --redownload, whether or not the index has dates" do
    2.times do
      File.write("#{home}/gems/util-1.0.0/lib/util.rb", "raise")
      bundle "install", "--redownload"
      expect(bundled).to include "@acme/util 1.0.0"
      server.on(%r{/info/}) { |body| body && [200, "#{body.chomp},created_at:2026-06-18T05:01:53Z\n"] }
      File.delete(path("Gemfile.lock"))
    end
  end

  context "with vendor/cache on a machine with no network" do
    before do
      bundle "cache", "--all-platforms"
      server.stop
      FileUtils.rm_rf([path("vendor/bundle"), *Dir[path("../home/.{cache,local,gem,bundle}")], path(".bundle")])
    end

    it "installs with --local" do
      bundle "install", "--local"
      expect(bundled).to eq ["@acme/util 1.0.0", "tool 1.0.0"]
    end

    it "deploys" do
      bundle "install", with: { "BUNDLE_DEPLOYMENT" => "true" }
      expect(bundled).to eq ["@acme/util 1.0.0", "tool 1.0.0"]
    end

    it "resolves with --local and no lockfile" do
      File.delete(path("Gemfile.lock"))
      bundle "install", "--local"
      expect(locked).to eq "/" => %w[tool-1.0.0], "/@acme/" => %w[util-1.0.0]
    end

    it "refuses a file that has been swapped" do
      write "vendor/cache/util-1.0.0.gem", FixtureGem.build("util")
      expect(refusal("bundle", "install", "--local")).to include "nothing shows that it is #{url}/@acme/util"
    end
  end

  it "updates with the same release listed, in vendor/cache and installed" do
    bundle "cache"
    publish "@acme/util", "1.1.0"
    bundle "update", "--all"
    expect(bundled).to include "@acme/util 1.1.0"
    expect(Dir.children(path("vendor/cache")).grep(/util/).sort).to eq %w[util-1.1.0.gem util-1.1.0.gem.origin]
  end

  it "holds back a new release for the cooldown, installed or not" do
    skip "This Bundler has no cooldown" unless cooldown?
    publish "@acme/util", "1.1.0"
    now = Time.now.utc.strftime("%FT%TZ")
    server.on(%r{@acme/info/util}) { |body| [200, "#{body.chomp},created_at:#{now}\n"] }
    2.times do
      File.delete(path("Gemfile.lock"))
      bundle "install", "--cooldown", "7"
      expect(locked["/@acme/"]).to eq %w[util-1.0.0]
      bundle "update", "--all"
      expect(locked["/@acme/"]).to eq %w[util-1.1.0]
    end
  end

  it "adds a line above __END__" do
    publish "@acme/more"
    write "Gemfile", "#{read("Gemfile")}__END__\nnotes\n"
    bundle "add", "@acme/more"
    expect(read("Gemfile")).to match(%r{^gem "@acme/more".*\n+__END__\nnotes\n\z})
  end

  it "does not put a namesake from the gem home's cache into vendor/cache" do
    write "#{home}/cache/util-1.0.0.gem", FixtureGem.build("util")
    [%w[cache --local], %w[cache]].each { |arguments| attempt "bundle", *arguments }
    expect(read("vendor/cache/util-1.0.0.gem").b).to eq server.file("/@acme/gems/util-1.0.0.gem").b
  end

  it "prunes origin records from vendor/cache with their gems" do
    bundle "cache"
    publish "common"
    gemfile 'gem "common"'
    bundle "install"
    expect(Dir.children(path("vendor/cache"))).to eq %w[common-1.0.0.gem]
  end
end
