# frozen_string_literal: true

RSpec.describe "Identity" do
  with_both_tools do
    it "takes a plain dependency from the gem's namespace, else from the default source" do
      publish "@acme/tool", "1.0.0", "sibling" => ">= 0", "common" => ">= 0"
      ["@acme/sibling", "common"].each { |id| publish id }
      publish "sibling", "9.0.0"
      install "@acme/tool"
      expect(required("tool")).to eq ["@acme/sibling 1.0.0", "common 1.0.0", "@acme/tool 1.0.0"]
      expect(server.paths(%r{\A/info/(tool|sibling)})).to be_empty
    end

    it "does not fall back when the namespace has the dependency in no suitable version" do
      publish "@acme/tool", "1.0.0", "sibling" => ">= 2"
      publish "@acme/sibling"
      publish "sibling", "9.0.0"
      expect(refused("@acme/tool")).to include("sibling", "@acme")
    end

    it "lets other gems' plain dependencies accept the user's namespaced gem" do
      publish "app", "1.0.0", "util" => ">= 0"
      publish "@other/tool", "1.0.0", "util" => ">= 0"
      ["@acme/util", "@other/util", "util"].each { |id| publish id }
      install "app", "@other/tool", "@acme/util"
      expect(required("app")).to eq ["@acme/util 1.0.0", "app 1.0.0"]
      expect(server.paths(%r{\A(/@other)?/info/util})).to be_empty
    end

    it "backtracks into another namespace" do
      publish "tool", "1.0.0", "@a/util" => "~> 1.0"
      publish "tool", "2.0.0", "@b/util" => ">= 5"
      ["@a/util", "@b/util"].each { |id| publish id }
      install "tool"
      expect(required("tool")).to eq ["@a/util 1.0.0", "tool 1.0.0"]
    end

    it "is not harmed by what an old release names" do
      publish "tool", "0.1.0", "@dead/util" => ">= 0", "http://127.0.0.1:1/@x/y" => ">= 0", "@typo" => ">= 0"
      publish "tool", "1.0.0", "@a/util" => ">= 0"
      publish "@a/util"
      install "tool"
      expect(installed + server.paths(/dead/)).to eq %w[tool-1.0.0 util-1.0.0]
    end

    it "is not harmed by a dead namespace or a conflict in a release that is tried and dropped" do
      publish "tool", "1.0.0", "@a/util" => ">= 0"
      publish "tool", "2.0.0", "@dead/thing" => ">= 0", "@b/util" => ">= 0", "middle" => ">= 0"
      publish "middle", "1.0.0", "@a/util" => ">= 5"
      ["@a/util", "@b/util"].each { |id| publish id }
      install "tool", "@a/util"
      expect(installed).to eq %w[tool-1.0.0 util-1.0.0]
    end

    it "fails, rather than take an older release, when the chosen one names a dead namespace" do
      publish "tool"
      publish "tool", "2.0.0", "@dead/util" => ">= 0"
      expect(refused("tool")).to include("#{url}/@dead", "tool 2.0.0 needs")
    end

    it "refuses two namespaces for one name, and names both askers" do
      publish "left", "1.0.0", "@a/util" => ">= 0"
      publish "right", "1.0.0", "@b/util" => ">= 0"
      publish "both", "1.0.0", "left" => ">= 0", "right" => ">= 0"
      ["@a/util", "@b/util"].each { |id| publish id }
      expect(refused("both")).to include("@a/util is needed by left 1.0.0", "@b/util is needed by right 1.0.0")
      expect(refused("@a/util", "@b/util")).to include("@a/util", "@b/util")
      expect(refused("@a/util", "right")).to include("@a/util", "right 1.0.0")
      expect(installed).to be_empty
      expect(refused("left", "right")).to include("left 1.0.0", "right 1.0.0")
    end

    it "refuses a namespaced gem against a plain one, with the name that settles it" do
      publish "plain", "1.0.0", "util" => ">= 0"
      publish "tool", "1.0.0", "@a/util" => ">= 0"
      publish "@a/util"
      publish "util", "2.0.0"
      expect(refused("plain", "tool")).to include("util from the default source is needed by plain 1.0.0")
        .and match(%r{add this .*#{url}/@a/util})
      expect(refused("util", "tool")).to include "replace the plain util"
      install "plain", "tool", "#{url}/@a/util"
      expect(installed).to include("plain-1.0.0", "tool-1.0.0", "util-1.0.0")
    end

    it "takes the same bytes in two places for one gem" do
      bytes = publish "@a/util"
      [nil, "@b"].each { |place| server.add(place, bytes) }
      publish "@b/util", "2.0.0"
      publish "tool", "1.0.0", "@a/util" => ">= 0", "right" => ">= 0", "plain" => ">= 0"
      publish "right", "1.0.0", "@b/util" => ">= 0"
      publish "plain", "1.0.0", "util" => ">= 0"
      2.times { install "tool" }
      expect(required("util")).to eq ["@a/util 1.0.0"]
    end

    it "accepts an installed gem with the same bytes, and keeps it usable as the plain gem" do
      server.add("@acme", publish("util"))
      gem "install", "util"
      install "@acme/util"
      expect(read("../gems/specifications/util-1.0.0.gemspec")).to include "#{url}/@acme"
      install "util"
      expect(server.paths(/\.gem\z/)).to eq ["/gems/util-1.0.0.gem"]
    end

    [%w[util @acme/util], %w[@acme/util util], %w[@other/util @acme/util]].each do |first, second|
      it "replaces #{first} with #{second} of the same version only when forced" do
        [first, second].each { |id| publish id }
        gem "install", first
        expect(refused(second)).to include(force_flag, "@acme/util")
        expect(loaded("util")).to eq ["#{first} 1.0.0"]
        run(*install_command(second), force_flag)
        expect(required("util")).to eq ["#{second} 1.0.0"]
        expect(FixtureGem.spec_of(File.binread(path("../gems/cache/util-1.0.0.gem"))).summary).to eq second
      end
    end

    it "does not let an installed namesake stand in for a dependency, either way round" do
      publish "named", "1.0.0", "@acme/util" => ">= 0"
      publish "plain", "1.0.0", "other" => ">= 0"
      { "@acme/util" => "1.0.0", "util" => "9.0.0", "@acme/other" => "9.0.0", "other" => "1.0.0" }.each do
        publish _1, _2
      end
      gem "install", "util", "@acme/other"
      install "plain"
      install "named"
      expect(installed).to include("util-1.0.0", "other-1.0.0")
    end

    it "believes neither a record in a package's metadata nor a stale cache file" do
      bytes = publish "@acme/util"
      forged = "\n# namespaced-gem: format 1\n# namespaced-gem: origin #{url}/@acme\n"
      write "forged.gem", FixtureGem.build("util") { |spec| spec.description = spec.metadata["note"] = forged }
      gem "install", "--local", "forged.gem"
      write "../gems/cache/util-1.0.0.gem", bytes
      expect(refused("@acme/util")).to include "not known to be the same gem"
    end

    it "does not take a default gem for a namespaced one" do
      version = Gem::Specification.default_stubs("weakref-*.gemspec").first.version.to_s
      publish "tool", "1.0.0", "@acme/weakref" => ">= 0"
      publish "@acme/weakref", version
      install "tool"
      expect(required("tool")).to include "@acme/weakref #{version}"
    end

    it "ignores a namesake in the gem cache, the current directory or vendor/cache" do
      publish "@acme/util"
      %w[../gems/cache . vendor/cache].each { |dir| write "#{dir}/util-1.0.0.gem", FixtureGem.build("util") }
      write "util-9.0.0.gem", FixtureGem.build("util", "9.0.0")
      install "@acme/util"
      expect(required("util")).to eq ["@acme/util 1.0.0"]
    end

    only_with "gem" do
      it "does not trust an altered index cache" do
        publish "@acme/util"
        install "@acme/util"
        files = Dir.glob(path("../home/**/namespaced-gem/index/*"), File::FNM_DOTMATCH).select { File.file?(_1) }
        files.each { |file| File.write(file, File.read(file).sub("1.0.0 ", "7.0.0 ")) }
        FileUtils.rm_f(path("Gemfile.lock"))
        install "@acme/util"
        expect([files.size, installed]).to eq [1, ["util-1.0.0"]]
      end
    end

    { "@acme" => "@acme/GEM", "@acme/util/" => "like @acme/util", "@acme/a/b" => "like pkg:gem/b?",
      "https://host/util" => "https://host/@NAMESPACE/util", "pkg:npm/x" => "pkg:gem/@NAMESPACE/x",
      "pkg:gem/util" => "repository_url=" }.each do |near_miss, spelling|
      it "shows the spelling for #{near_miss}, and does not look it up" do
        expect(refused(near_miss)).to include spelling
        expect(server.paths).to be_empty
        publish("tool") { |spec| spec.add_dependency near_miss }
        expect(refused("tool")).to include(spelling, "tool 1.0.0")
        expect(server.paths(/info/).uniq).to eq ["/info/tool"]
      end
    end
  end

  describe "side by side", :machine do
    it "gives a bundle the namespaced gem, and a Ruby without the plugin the highest version" do
      publish "util", "9.0.0"
      publish "@acme/util"
      %w[util @acme/util].each { |name| gem "install", name }
      gemfile 'gem "@acme/util"'
      bundle "install"
      expect([loaded("util"), bundled]).to eq [["util 9.0.0"], ["@acme/util 1.0.0"]]
    end

    it "lets a program choose by URI name" do
      ["util", "@acme/util"].zip(%w[9.0.0 1.0.0]) { |name, version| publish(name, version) && gem("install", name) }
      program = ->(name) { ["ruby", "-e", "require 'namespaced/gem'; gem '#{name}', '>= 1'; require 'util'"] }
      expect(run(*program.call("pkg:gem/@acme/util"))).to eq "@acme/util 1.0.0\n"
      expect(attempt(*program.call("@other/util")).output).to include("Could not find '@other/util'")
    end

    it "does not let a local file replace a namespaced gem" do
      publish "@acme/util"
      gem "install", "@acme/util"
      write "other.gem", FixtureGem.build("util")
      expect(refusal("gem", "install", "--local", "other.gem")).to include "--force"
    end
  end
end
