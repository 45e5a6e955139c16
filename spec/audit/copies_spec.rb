# frozen_string_literal: true

RSpec.describe "An installed copy", :machine do
  include PrivateServer

  with_both_tools do
    it "that a block has installed, and a URI name has since recorded, is not the plain gem" do
      %w[@acme/util util].each { |id| publish id }
      ["source('#{url}/@acme') { gem 'util' }", "gem '@acme/util'"].each do |line|
        gemfile line, "other/Gemfile"
        bundle "install", chdir: path("other")
      end
      expect(refused("util")).to include "a different gem"
    end
  end

  it "of an equal version in another spelling is not the locked gem" do
    publish "@acme/util", "1.0.0"
    publish "util", "1.0"
    gemfile "gem '@acme/util'"
    bundle "lock"
    gem "install", "util"
    expect(attempt("bundle", "exec", "ruby", "-e", "require 'util'").output).not_to include "util 1.0\n"
    bundle "install"
    expect(bundled).to eq ["@acme/util 1.0.0"]
  end

  it "that comes with Ruby is not the namespace's gem of that version" do
    version = run("ruby", "-e", "require 'ostruct'; print Gem.loaded_specs['ostruct'].version")
    publish "@acme/ostruct", version
    gemfile "gem '@acme/ostruct'"
    bundle "install"
    expect(bundled).to eq ["@acme/ostruct #{version}"]
  end

  context "when a gem's purl names a server that also has a block" do
    before do
      publish "lib", "1.0.0", "pkg:gem/log?repository_url=#{corp}" => ">= 0"
      corp_host.publish "own/log", "9.0.0"
      gemfile "gem 'lib'\nsource('#{corp}') { gem 'auth' }"
    end

    [true, false].each do |locked|
      it "of the public gem is not taken #{locked ? "with" : "without"} a lockfile" do
        bundle "lock" if locked
        gem "install", "log"
        expect(refusal("bundle", "install")).to include "different gem"
      end

      it "loads once it is installed #{locked ? "with" : "without"} a lockfile" do
        bundle "lock" if locked
        bundle "install"
        expect(bundled("require 'log'")).to eq ["own/log 9.0.0"]
      end
    end

    it "that has no record is recorded by the next install" do
      bundle "install"
      gemspec = "../gems/specifications/log-9.0.0.gemspec"
      write gemspec, read(gemspec).sub(/^# namespaced-gem.*/m, "")
      bundle "install"
      expect(bundled("require 'log'")).to eq ["own/log 9.0.0"]
    end
  end

  it "that has no record makes a process that only loads the bundle say what to run" do
    publish "@acme/util"
    gemfile "source('#{url}/@acme') { gem 'util' }"
    bundle "install", with: { "BUNDLE_LOCKFILE_CHECKSUMS" => "false" }
    gemfile "gem '@acme/util'"
    expect(refusal("bundle", "exec", "ruby", "-e1")).to include "bundle install"
  end

  it "does not take a namespace's gem for the plain one because the Gemfile has a block for that namespace" do
    %w[@acme/util @acme/other @dry/core util].each { |id| publish id }
    gem "install", "@acme/util"
    gemfile "gem 'util'\ngem '@dry/core'\nsource('#{url}/@acme') { gem 'other' }"
    expect(refusal("bundle", "install")).to include "#{url}/@acme/util 1.0.0, which is a different gem"
    bundle "lock"
    refusal "bundle", "exec", "ruby", "-e", "require 'util'"
  end
end
