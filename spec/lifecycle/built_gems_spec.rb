# frozen_string_literal: true

RSpec.describe "A built gem" do
  # Builds on an author's machine that shares the server.
  def publish_built(place, lines = 'spec.add_dependency "@acme/util", "~> 1.0"')
    Machine.open(server:) do |author|
      author.install_plugin
      author.project ".", "mine", lines, requires: %w[util]
      author.gem "build", "mine.gemspec"
      server.add(place, File.binread(author.path("mine-1.0.0.gem")))
    end
    server.add(nil, File.binread(package))
  end

  with_both_tools do
    before { %w[1.0.0 1.5.0 2.0.0].each { |version| publish "@acme/util", version } }

    it "has its metadata read from one download, into the one resolution" do
      publish_built "@acme"
      publish "@acme/app", "1.0.0", "mine" => ">= 0", "util" => "< 1.5"
      expect(install("@acme/app")).not_to include "were not installed"
      expect(required("mine")).to eq ["@acme/util 1.0.0", "mine local"]
      expect(server.paths(/mine.*gem/).size).to eq 1
    end

    it "is gone back through in growing batches, and not downloaded again for what it names" do
      (1..16).each { |major| publish_marked "mine", "#{major}.0.0", "#{url}/@acme/util #{major == 3 ? "= 1" : "> 2"}" }
      install "mine"
      expect([installed, server.paths(/mine.*gem/).size]).to eq [%w[mine-3.0.0 util-1.0.0], 16]
      FileUtils.rm_rf(Dir[path("{Gemfile.lock,../gems/*/mine-*,../home/**/namespaced-gem/gems}")])
      server.requests.clear
      install "mine"
      expect(server.paths(/mine.*gem/)).to eq ["/gems/mine-3.0.0.gem"]
    end

    it "may list any name form with comments, and be backtracked from" do
      publish_marked "mine", "0.1.0", "@dead/util"
      publish_marked "mine", "1.0.0", "# needs\n\npkg:gem/@acme/util >= 1.0, < 2 # why\r\n"
      publish_marked "mine", "2.0.0", "@acme/util >= 5"
      install "mine"
      expect(installed + server.paths(/dead|0\.1\.0\.gem/)).to eq %w[mine-1.0.0 util-1.5.0]
    end
  end

  context "with Bundler", :machine do
    it "locks, then deploys frozen with an empty cache" do
      publish "@acme/util"
      publish_built nil
      gemfile 'gem "mine"'
      env["BUNDLE_PATH"] = "vendor/bundle"
      bundle "lock"
      FileUtils.rm_rf(Dir[path("../home/.{cache,local,gem,bundle}")])
      env["BUNDLE_FROZEN"] = "true"
      bundle "install"
      expect(bundled).to eq ["@acme/util 1.0.0", "mine local"]
    end

    it "is installed once from vendor/cache" do
      publish "@acme/util"
      publish_built nil
      gemfile 'gem "mine"'
      bundle "cache"
      expect(bundle("install", "--local")).not_to match(/Installing|different dependencies/)
    end

    it "resolves a gemspec that uses add_namespaced_dependency" do
      publish "@acme/util"
      project ".", "mine", 'require "namespaced/gem"; Namespaced::Gem.add_namespaced_dependency(spec, "@acme/util")',
              requires: %w[util]
      gemfile "gemspec"
      bundle "install"
      expect(bundled).to eq ["@acme/util 1.0.0", "mine local"]
    end
  end

  context "on a Ruby without the plugin", machine: :bare do
    before { publish_built nil }

    it "works after one gem install, or says what to run" do
      publish "@acme/util", "1.0.0", "@acme/deep" => ">= 0"
      publish "@acme/deep"
      publish "top", "1.0.0", "mine" => ">= 0"
      output = gem "install", "top"
      expect(Dir.children(path("../site"))).to be_empty
      expect(output.include?("were not installed")).to eq !loads_new_plugins?
      run "sh", "-c", output[/Run: (.*) \(/, 1] unless loads_new_plugins?
      expect(loaded("top")).to eq ["@acme/deep 1.0.0", "@acme/util 1.0.0", "mine local", "top 1.0.0"]
    end

    it "works after one gem install -g" do
      skip "this RubyGems cannot load a plugin during an install" unless loads_new_plugins?
      publish "@acme/util"
      gemfile 'gem "mine"', "gem.deps.rb"
      gem "install", "-g"
      expect(loaded("mine")).to eq ["@acme/util 1.0.0", "mine local"]
      expect(locked(read("gem.deps.rb.lock"))).to include "/@acme/" => %w[util-1.0.0]
    end

    it "fails, and is not left installed, when its dependencies cannot be had" do
      skip "this RubyGems cannot load a plugin during an install" unless loads_new_plugins?
      expect(refusal("gem", "install", "mine")).to include("#{url}/@acme", "removed again")
      expect(installed).to be_empty
    end

    it "tells a Bundler user what to run, after which the lockfile is mended" do
      publish "@acme/util"
      gemfile 'gem "mine"'
      expect(bundle("install")).to include "gem namespaced enable"
      gem "namespaced", "enable"
      bundle "install"
      expect(bundled).to eq ["@acme/util 1.0.0", "mine local"]
    end

    it "stops a bundle install that loaded the plugin too late" do
      gem "install", "--local", package, with: { "NAMESPACED_GEM_BOOT_HOOK" => "0" }
      gemfile 'gem "mine"'
      expect(refusal("bundle", "install")).to include "gem namespaced enable && bundle install"
    end
  end
end
