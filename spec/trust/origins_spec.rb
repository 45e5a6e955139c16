# frozen_string_literal: true

RSpec.describe "Origins" do
  with_both_tools do
    it "lets a namespace that the user named supply a shared dependency, and says so" do
      %w[@hanami/web @dry/types plain].each { |id| publish id, "1.0.0", "core" => ">= 0" }
      publish "@dry/core"
      publish "core", "9.0.0"
      expect(install("@hanami/web", "plain", "@dry/types")).to include "Using #{url}/@dry/core"
      expect(required("core")).to eq ["@dry/core 1.0.0"]
    end

    it "names every conflict in one run" do
      %w[@a/x @b/x @a/y @b/y].each { |id| publish id }
      publish "tool", "1.0.0", "left" => ">= 0", "right" => ">= 0"
      publish "left", "1.0.0", "@a/x" => ">= 0", "@a/y" => ">= 0"
      publish "right", "1.0.0", "@b/x" => ">= 0", "@b/y" => ">= 0"
      expect(refused("tool")).to include("gems are called x", "gems are called y")
    end

    context "when a namespace answers 403" do
      before do
        publish "@acme/tool", "1.0.0", "part" => ">= 0"
        publish "part"
        server.on(%r{/@acme/info/part}) { [403, ""] }
      end

      it "takes that for absence if its versions file agrees" do
        install "@acme/tool"
        expect(required("part")).to eq ["part 1.0.0"]
      end

      it "fails if that file lists the gem" do
        publish "@acme/part"
        expect(refused("@acme/tool")).to include "403"
      end
    end

    it "refuses a release with too many dependencies, by the limit" do
      publish("@acme/tool", "1.0.0", Array.new(2001) { |n| ["part#{n}", ">= 0"] }.to_h)
      expect(refused("@acme/tool")).to match(/2,?000 dependencies/)
      expect(server.paths(/part/)).to be_empty
    end

    it "refuses a release that names too many namespaces, before it asks any" do
      publish("@acme/tool", "1.0.0", Array.new(201) { |n| ["@space#{n}/part#{n}", ">= 0"] }.to_h)
      expect(refused("@acme/tool")).to include "limit of 200 namespaces"
      expect(server.paths(/space/)).to be_empty
    end
  end

  context "with a lockfile", :machine do
    before do
      publish "@acme/tool", "1.0.0", "part" => ">= 0"
      %w[@acme/part part other].each { |id| publish id }
      gemfile 'gem "@acme/tool"'
      bundle "lock"
    end

    it "does not move a gem that its namespace has lost, until the Gemfile says so" do
      yank "@acme/part"
      gemfile "gem '@acme/tool'\ngem 'other'"
      expect { expect(refusal("bundle", "install")).to include("#{url}/@acme/part", 'gem "part"') }
        .not_to(change { lockfile })
      gemfile "gem '@acme/tool'\ngem 'part'"
      bundle "install"
      expect(locked).to include "/" => %w[part-1.0.0]
    end

    it "does not move a gem that its namespace has gained" do
      publish "@acme/lint", "1.0.0", "other" => ">= 0"
      gemfile 'gem "@acme/lint"'
      bundle "lock"
      publish "@acme/other", "2.0.0"
      bundle "lock", "--update"
      expect(locked).to include "/" => %w[other-1.0.0]
    end

    it "keeps the namespace of a path gem with a URI name" do
      project "tool", "tool", 'spec.add_dependency "part"', requires: %w[part]
      gemfile 'gem "@acme/tool", path: "tool"'
      bundle "install"
      expect(bundled).to eq ["@acme/part 1.0.0", "tool local"]
    end

    it "does not follow another machine's default server to other bytes" do
      other = another_server
      other.add("@acme", FixtureGem.build("stranger/tool"))
      env["NAMESPACED_GEM_SERVER"] = other.url
      expect { expect(refusal("bundle", "install")).to include("#{url}/@acme/tool", other.url) }
        .not_to(change { lockfile })
    end

    it "does not build another server into a gem" do
      project ".", "mine", 'spec.add_dependency "@acme/tool"'
      output = refusal("gem", "build", "mine.gemspec", with: { "NAMESPACED_GEM_SERVER" => another_server.url })
      expect(output).to include "the lockfile has that namespace at #{url}/@acme"
    end
  end

  context "with a cooldown on the default source", :machine do
    before do
      skip "this Bundler has no cooldown" unless cooldown?
      publish "@acme/tool", "1.0.0"
      publish "@acme/tool", "2.0.0", "@dead/part" => ">= 0"
      publish "@acme/lint", "2.0.0"
      publish "@acme/lint", "1.0.0"
      now = Time.now.utc.strftime("%FT%TZ")
      server.on(%r{/@acme/info}) { |body| [200, body.sub(/^2\.0\.0 .*/) { |line| "#{line},created_at:#{now}" }] }
    end

    it "does not count a fresh release in a namespace" do
      write "Gemfile", "source #{url.dump}, cooldown: 7\ngem '@acme/tool'"
      bundle "lock"
      expect(locked).to include "/@acme/" => %w[tool-1.0.0]
    end

    it "lets a block exempt the namespace" do
      write "Gemfile", "source #{url.dump}, cooldown: 7\nsource('#{url}/@acme', cooldown: 0) { gem '@acme/lint' }"
      bundle "lock"
      expect(locked).to include "/@acme/" => %w[lint-2.0.0]
    end
  end
end
