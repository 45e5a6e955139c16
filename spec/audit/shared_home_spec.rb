# frozen_string_literal: true

RSpec.describe "Projects that share a gem home", :machine do
  def executable(name) = run(path("../gems/bin/#{name}")).lines(chomp: true)

  it "leaves one project's fork out of a plain gem's record" do
    %w[@fork/util util].each { |id| publish id }
    publish "lint", "1.0.0", "util" => ">= 0"
    gemfile "gem '@fork/util'\ngem 'lint'"
    bundle "install"
    expect(read("../gems/specifications/lint-1.0.0.gemspec")).not_to include "namespaced"
  end

  it "installs a project that was locked before the namespace gained a gem which another project has" do
    publish "@acme/tool", "1.0.0", "part" => ">= 0"
    publish "part", "9.0.0"
    %w[Gemfile other/Gemfile].each { |file| gemfile "gem '@acme/tool'", file }
    bundle "lock"
    publish "@acme/part"
    bundle "install", chdir: path("other")
    bundle "install"
    expect(bundled).to eq ["part 9.0.0", "@acme/tool 1.0.0"]
  end

  it "keeps a plain gem plain for `gem update` after a project has used its twin" do
    [nil, "@acme"].product([FixtureGem.build("util")]) { |namespace, bytes| server.add(namespace, bytes) }
    gem "install", "util"
    gemfile "gem '@acme/util'"
    bundle "install"
    publish "util", "1.1.0"
    publish "@acme/util", "2.0.0"
    gem "update", "util"
    expect(executable("util") + bundled).to eq ["util 1.1.0", "util 1.0.0"]
  end

  context "when a plain name takes the place of a URI name whose copy was installed without a record" do
    def rename
      gemfile "source('#{url}/@acme') { gem 'util' }"
      machine.without_plugin { bundle "install" }
      gemfile "gem '@acme/util'"
      bundle "install"
      gemfile "gem 'util'"
      [%w[exec ruby -rutil -e 1], %w[install --local]].each do |arguments|
        expect(attempt("bundle", *arguments).output).to include "Could not find gem 'util'"
      end
    end

    before { publish "@acme/util" }

    it "takes the default source's own gem" do
      publish "util", "0.5.0"
      rename
      bundle "install"
      expect(bundled).to eq ["util 0.5.0"]
    end

    it "does not take a built gem for the default source's gem of that version" do
      %w[util @acme/part].each { |id| publish id, "2.0.0" }
      publish "namespaced-gem", "0.1.0"
      publish_marked "@acme/util", "2.0.0", "#{url}/@acme/part"
      rename
      expect(refusal("bundle", "install")).to include "a different gem"
    end

    it "finds none if the default source has none" do
      publish "other"
      rename
      expect(refusal("bundle", "install")).to include "Could not find gem 'util'"
    end

    it "keeps the copy once the default source has shown the same bytes" do
      server.add(nil, server.file("/@acme/gems/util-1.0.0.gem"))
      rename
      bundle "install"
      expect([bundled, locked]).to eq [["@acme/util 1.0.0"], { "/" => %w[util-1.0.0] }]
    end
  end

  it "does not record a project's choice where the namespace could not be asked" do
    publish_family
    gemfile "gem '@acme/tool'\ngem 'part'"
    bundle "cache", "--no-install"
    FileUtils.rm_rf(Dir[path("../home/.{bundle,cache,gem,local}")])
    bundle "install", "--local"
    expect(refusal(path("../gems/bin/tool"))).to include "no installed #{url}/@acme/part"
  end

  it "records that a namespace lacks a gem, though no cache can be written" do
    publish "@acme/tool", "1.0.0", "part" => ">= 0"
    publish "part"
    gemfile "gem '@acme/tool'"
    bundle "install", with: { "GEM_SPEC_CACHE" => path("Gemfile/specs") }
    expect(executable("tool")).to eq ["part 1.0.0", "@acme/tool 1.0.0"]
  end
end
