# frozen_string_literal: true

require "namespaced/gem"
require "yaml"

RSpec.describe Namespaced::Gem::UriDependency do
  it "exposes the parts of a name, all frozen" do
    uri = described_class.parse(+"https://Gems.Example.com:443/team/%40acme/util")
    expect(uri).to be_frozen.and have_attributes(
      original: "https://Gems.Example.com:443/team/%40acme/util", server_base: "https://gems.example.com/team",
      namespace: "@acme", gem_name: "util", source_url: "https://gems.example.com/team/@acme",
      to_s: "https://gems.example.com/team/@acme/util",
      to_purl: "pkg:gem/%40acme/util?repository_url=https://gems.example.com/team"
    )
    expect(%i[original server_base namespace gem_name source_url to_s to_purl].map { uri.send(_1) }).to all(be_frozen)
  end

  it "has no namespace on a server without them" do
    purl = "pkg:gem/util?repository_url=https://gems.example.com/private"
    expect(described_class.new(purl))
      .to have_attributes(namespace: nil, source_url: "https://gems.example.com/private", to_s: purl)
  end

  it "inspects as the gem and its source" do
    expect(described_class.new("@acme/util").inspect)
      .to eq '#<Namespaced::Gem::UriDependency gem_name="util" source_url="https://beta.gem.coop/@acme">'
    expect(described_class::DEFAULT_SERVER).to eq "https://beta.gem.coop"
  end

  it "is one hash key for every spelling of a gem" do
    spellings = %w[@acme/util pkg:gem/@acme/util@1.0 https://gem.coop/@acme/util https://beta.gem.coop/@acme/util]
    expect((spellings + ["@other/util"]).map { described_class.new(_1) }.uniq.size).to eq 2
  end

  it "follows NAMESPACED_GEM_SERVER" do
    ENV["NAMESPACED_GEM_SERVER"] = "https://gems.example.com/"
    expect(described_class.new("@acme/util").source_url).to eq "https://gems.example.com/@acme"
  ensure
    ENV.delete("NAMESPACED_GEM_SERVER")
  end

  ["util", "@acme", "@acme/a/b", "https://host/util", "pkg:npm/x", "", "@acme/\xff",
   "@acme/util".encode("UTF-16LE"), "@acme/u\0".b, "@acme/#{"u" * 600}"].each do |bad|
    it "refuses #{bad.inspect[0, 30]}" do
      expect(described_class.uri?(bad)).to be false
      expect { described_class.parse(bad) }.to raise_error(ArgumentError)
    end
  end

  [nil, 3, :"@acme/util"].each do |other|
    it "refuses #{other.inspect}, which is no string" do
      skip "RBS refuses it first" if TypeChecks.on?
      expect(described_class.uri?(other)).to be false
      expect { described_class.parse(other) }.to raise_error(ArgumentError)
    end
  end

  describe "on Gem::Dependency" do
    it "tells a URI name from a plain one" do
      expect(Gem::Dependency.new("@acme/util"))
        .to have_attributes(uri_gem?: true, uri_dependency: described_class.new("@acme/util"))
      expect(Gem::Dependency.new("util")).to have_attributes(uri_gem?: false, uri_dependency: nil)
    end

    it "leaves nothing for YAML or Marshal" do
      dependency = Gem::Dependency.new("@acme/util", "~> 1.0")
      expect { dependency.uri_gem? && dependency.uri_dependency }
        .not_to(change { [dependency.to_yaml, Marshal.dump(dependency)] })
    end
  end
end
