# frozen_string_literal: true

RSpec.describe "RubyGems and Bundler 4.1, imitated", :machine do
  include TeamProject

  def imitation(name) = { "RUBYOPT" => "-r#{__dir__}/imitations/#{name}.rb" }

  def imitate(name)
    skip "the imitation is of Bundler 4.0" unless name == "rubygems" || bundler_version.to_s.start_with?("4.0")
    env.merge!(imitation(name))
  end

  describe "override" do
    before do
      imitate "override"
      publish("@acme/tool") { |spec| spec.add_dependency "@dry/part" }
      ["@dry/part", "@own/fork"].each { |id| publish id }
      %w[part fork].each { |name| publish name, "9.0.0" }
    end

    { "nil" => [], "'fork'" => %w[fork-9.0.0], "'@own/fork'" => %w[fork-1.0.0] }.each do |other, gems|
      it "puts #{other} in place of a dependency with a URI name, also with a section" do
        gemfile "gem '@acme/tool'\noverride '@dry/part', with: #{other}, in: '@acme/tool'"
        [%w[bundle install], %w[gem namespaced verify], %w[gem namespaced init]].each { |command| run(*command) }
        expect([installed, required]).to eq [[*gems, "tool-1.0.0"], ["@acme/tool 1.0.0"]]
      end
    end

    it "is read by stock Bundler through the section" do
      publish("@acme/web") { |spec| spec.add_dependency "part" }
      gemfile "gem '@acme/web'\noverride 'part', with: '@own/fork', in: '@acme/web'"
      gem "namespaced", "init"
      expect_stock_to_agree(imitation("override")) { expect(installed).to eq %w[fork-1.0.0 web-1.0.0] }
    end

    it "takes a URI name as its target, and not for a namesake" do
      gemfile "gem '@acme/tool'\noverride '@dry/part', version: '1'"
      bundle "install"
      gemfile "gem '@acme/tool'\noverride '@other/part', version: '1'"
      [%w[bundle install], %w[gem namespaced verify]].each do |command|
        expect(refusal(*command)).to include "overrides #{url}/@other/part"
      end
    end
  end

  describe "Bundler" do
    before do
      imitate "bundler"
      publish_built_family
      publish "rack"
      gemfile "gem '@acme/tool'\ngem 'rack'"
    end

    it "passes a new option on to the rounds, or stops" do
      bundle "lock", with: { "ABI" => "4.1" }
      expect(lockfile).to include "RUBY ABIS\n  4.1"
      expect(refusal("bundle", "lock", with: { "SURPRISE" => "1" })).to include "SURPRISES", "Upgrade namespaced-gem"
    end

    it "fetches a plain gem again after prune" do
      bundle "install"
      FileUtils.rm(Dir[path("../gems/cache/{rack,part}-*")])
      bundle "cache", "--all-platforms"
      expect(Dir.children(path("vendor/cache"))).to include "rack-1.0.0.gem", "part-1.0.0.gem"
    end

    it "tells other plugins of a package that is read for a resolution" do
      expect(bundle("lock").scan(/\w+-fetch \w+/)).to eq ["before-fetch tool", "after-fetch tool"]
    end

    it "leaves nothing in the temporary folder after a forked inline install" do
      run "ruby", "-rbundler/inline", "-e", "gemfile { source '#{url}'; gem '@acme/tool' }"
      expect([installed.size, Dir.children(path("../tmp"))]).to eq [3, []]
    end
  end

  it "lets gem use the credential store" do
    publish "@acme/util"
    server.on(/@acme/) { |_, request| [401, ""] unless request.headers["authorization"] == "Basic bWU6c2VjcmV0" }
    write "../site/store.rb", <<~RUBY
      if $PROGRAM_NAME == "-e"
        require "bundler"
        Bundler::Settings.prepend(Module.new { def credentials_for(_uri) = "me:secret" })
      end
    RUBY
    expect(refusal("gem", "install", "@acme/util")).to include "401"
    expect { gem "install", "@acme/util", with: { "RUBYOPT" => "-rstore" } }.to change { installed }.to %w[util-1.0.0]
  end

  it "keeps no namesake that gem fetch has got by another way" do
    imitate "rubygems"
    publish_family
    expect(refusal("gem", "fetch", "@acme/part")).to include "is not #{url}/@acme/part"
    expect(Dir.children(path("."))).to be_empty
  end

  it "leaves a second install to RubyGems, with its options" do
    imitate "rubygems"
    publish("@acme/util") { |_, files| files["lib/rubygems_plugin.rb"] = "" }
    2.times { gem "install", "@acme/util" }
    expect(Dir.children(path("../gems/plugins"))).to eq %w[namespaced-gem_plugin.rb]
  end
end
