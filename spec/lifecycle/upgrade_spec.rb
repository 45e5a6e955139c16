# frozen_string_literal: true

RSpec.describe "An upgrade", :slow, machine: :bare do
  def first_release
    path = Dir["#{File.dirname(package)}/first-release/pkg/namespaced-gem-*-*.gem"].first
    path or skip "`rake first_release` has not built it"
  end

  it "from 0.1.0 keeps its installed gems, lockfile, vendor/cache, built gem and boot hook, offline and frozen" do
    server.add(nil, File.binread(first_release))
    gem "install", "--local", first_release
    gem "namespaced", "enable"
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
