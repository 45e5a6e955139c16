# frozen_string_literal: true

RSpec.describe "An upgrade", :slow, machine: :bare do
  include TeamProject

  # Built once, and kept beside the current packages.
  def earlier_package(commit)
    skip "the earlier releases do not build for this Ruby" if RUBY_VERSION >= "4.1"
    directory = "#{File.dirname(package)}/#{commit}"
    built = -> { Dir["#{directory}/pkg/namespaced-gem-*-*.gem"].first }
    return built.call if built.call

    write "../home/.gitconfig", "[safe]\ndirectory = *\n"
    present = attempt("git", "-C", Machine::ROOT, "cat-file", "-e", commit).status.success?
    skip "commit #{commit} is not in this clone" unless present
    run "git", "-C", Machine::ROOT, "archive", "--output", path("../earlier.tar"), commit
    run "tar", "-xf", path("../earlier.tar"), "-C", FileUtils.mkdir_p(directory).first
    run "rake", "package", chdir: directory, with: Machine.rust
    built.call
  end

  def install_earlier(commit)
    gem "install", "--local", earlier_package(commit)
    gem "namespaced", "enable"
  end

  it "from 0.3.0 keeps its pin and its gems working, until init moves the pin" do
    server.add(nil, File.binread(earlier_package("f2be295")))
    install_earlier "f2be295"
    commit_project(plugin_on: nil)
    locked = lockfile
    server.add(nil, File.binread(package))
    in_clone("BUNDLE_FROZEN" => "true") do
      bundle "install"
      expect([required, version_in_use]).to eq [family, "0.3.0"]
    end

    gem "install", "--local", package
    bundle "install"
    expect([required, version_in_use, lockfile]).to eq [family, Machine.version, locked]
    gem "namespaced", "init"
    in_clone("BUNDLE_FROZEN" => "true") do
      install_earlier "f2be295"
      bundle "install"
      expect([required, version_in_use, lockfile]).to eq [family, Machine.version, locked]
    end
  end

  it "from 0.2.0 keeps its Gemfile section and its gems working, until init pins a release" do
    server.add(nil, File.binread(earlier_package("75bafbb")))
    install_earlier "75bafbb"
    commit_project(plugin_on: nil)
    locked = lockfile
    server.add(nil, File.binread(package))
    in_clone("BUNDLE_FROZEN" => "true") do
      bundle "install"
      expect([required, version_in_use]).to eq [family, Machine.version]
    end

    gem "install", "--local", package
    expect([required, version_in_use]).to eq [family, Machine.version]
    expect(gem("namespaced", "doctor")).to match(/WARN .*no checksum.*gem namespaced init/)
    gem "namespaced", "init"
    expect(read("Gemfile")).to include("format 3").and match(/namespaced_server .#{url}/)
    expect(read("Gemfile")).not_to include ' plugin "'
    in_clone("BUNDLE_FROZEN" => "true") do
      install_earlier "75bafbb"
      bundle "install"
      expect([required, version_in_use, lockfile]).to eq [family, Machine.version, locked]
    end
  end

  it "from 0.1.0 keeps its installed gems, lockfile, vendor/cache, built gem and boot hook, offline and frozen" do
    server.add(nil, File.binread(earlier_package("865d2d7")))
    install_earlier "865d2d7"
    publish "@acme/util", "1.0.0", "part" => ">= 0"
    %w[@acme/part util].each { |id| publish id }
    project "mine", "mine", 'spec.add_dependency "@acme/util"', requires: %w[util]
    gem "build", "mine.gemspec", chdir: path("mine")
    server.add(nil, File.binread(path("mine/mine-1.0.0.gem")))
    gemfile 'gem "mine"'
    bundle "cache"
    stored = -> { [lockfile, read("../site/rubygems/defaults/ruby.rb")] }
    before = stored.call
    expect(lockfile).to include "namespaced-gem (0.1.0"

    gem "install", "--local", package, with: { "NAMESPACED_GEM_BOOT_HOOK" => "0" }
    gem "cleanup", "namespaced-gem"
    server.requests.clear
    expected = ["@acme/part 1.0.0", "@acme/util 1.0.0", "mine local"]
    [{}, { "BUNDLE_PATH" => "vendor/bundle" }].each do |settings|
      env.merge!(settings, "BUNDLE_FROZEN" => "true")
      bundle "install", "--local"
      expect(bundled("Bundler.require; puts Namespaced::Gem::VERSION")).to eq [*expected, Machine.version]
    end
    expect(gem("namespaced", "list")).to include "#{url}/@acme/util"
    expect([stored.call, server.paths, loaded("mine")]).to eq [before, [], expected]

    gem "install", "mine/mine-1.0.0.gem", "--install-dir", "other"
    expect(installed("other")).to eq %w[mine-1.0.0 part-1.0.0 util-1.0.0]
  end
end
