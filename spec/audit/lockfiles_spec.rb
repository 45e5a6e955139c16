# frozen_string_literal: true

RSpec.describe "The audit of a bundle", :machine do
  before do
    publish_family
    gemfile 'gem "@acme/tool"'
  end

  def frozen = { with: { "BUNDLE_FROZEN" => "true" } }
  def loading = ["bundle", "exec", "ruby", "-e", "require 'tool'"]

  context "when the lockfile has lost a namespace that a gem names" do
    %w[lock install].each do |command|
      it "stops a frozen install, and resolves again in any other, after bundle #{command}" do
        bundle command
        relock "core", "/", "9.0.0"
        expect(refusal("bundle", "install", **frozen)).to include("tool 1.0.0 needs #{url}/@dry/core", "default source")
        bundle "install"
        expect([bundled, installed]).to eq [family, %w[core-1.0.0 part-1.0.0 tool-1.0.0]]
      end
    end

    it "does not load the namesake that another project has installed" do
      bundle "install"
      gem "install", "core"
      relock "core", "/", "9.0.0"
      expect(refusal(*loading, **frozen)).to include "#{url}/@dry/core"
      code = "at_exit { p Gem.loaded_specs.key?('core') }; Bundler.setup(:default)"
      expect(refusal("ruby", "-rbundler", "-e", code, **frozen)).to include("#{url}/@dry/core", "false")
    end

    it "builds no extension before it stops" do
      publish("core", "9.1.0") do |spec, files|
        spec.extensions = ["extconf.rb"]
        files["extconf.rb"] = "File.write(#{path("ran").dump}, '')"
      end
      bundle "lock"
      relock "core", "/", "9.1.0"
      refusal "bundle", "install", **frozen
      expect(File).not_to exist(path("ran"))
    end
  end

  it "refuses a namespace that nobody names, in a project of plain gems" do
    publish "app", "1.0.0", "core" => ">= 0"
    gemfile 'gem "app"'
    bundle "lock"
    relock "core", "/@dry", "1.0.0"
    expect(refusal("bundle", "install", **frozen)).to include("app 1.0.0 needs core from the default source")
    bundle "install"
    expect(bundled).to eq ["core 9.0.0", "app 1.0.0"]
  end

  it "refuses another server's namespace of the same name for a full URI" do
    other = another_server.tap { |it| it.publish "@dry/core", "2.0.0" }
    publish "app", "1.0.0", "#{url}/@dry/core" => ">= 0"
    gemfile 'gem "app"'
    bundle "lock"
    write "Gemfile.lock", LockfileEdit.move(lockfile, "core", "#{other.url}/@dry", "2.0.0")
    env["NAMESPACED_GEM_ALLOW"] = other.url
    expect(refusal("bundle", "install", **frozen)).to include("needs #{url}/@dry/core", "#{other.url}/@dry/core")
  end

  it "takes the namespace's gem when a merge has left a sibling at two origins" do
    bundle "lock"
    write "Gemfile.lock", lockfile.sub(/^CHECKSUMS\n(  .*\n)*\n/, "").sub("  specs:\n") { "#{_1}    part (9.0.0)\n" }
    expect(refusal("bundle", "install", **frozen)).to include("both", "#{url}/@acme/part")
    bundle "install"
    expect(bundled).to eq family
  end

  it "reports a sibling that was moved by hand, and either of its lines then works" do
    bundle "install"
    relock "part", "/", "9.0.0"
    outputs = [bundle("install"), refusal("gem", "namespaced", "verify")]
    expect(outputs).to all include(%(gem "#{url}/@acme/part"), 'gem "part"')
    edited = lockfile
    { "part" => "part 9.0.0", "#{url}/@acme/part" => "@acme/part 1.0.0" }.each do |name, label|
      write "Gemfile.lock", edited
      gemfile "gem '@acme/tool'\ngem '#{name}'"
      bundle "install"
      expect(bundled("require 'tool'")).to include label
    end
  end

  it "follows a teammate's lockfile once the namespace has lost the sibling" do
    bundle "install"
    yank "@acme/part"
    relock "part", "/", "9.0.0"
    bundle "install", **frozen
    expect(bundled).to include "part 9.0.0"
  end

  it "keeps a gem that its namespace has gained, says so in an update, and lets another project take the new one" do
    yank "@acme/part"
    bundle "install"
    publish "@acme/part", "2.0.0"
    expect(bundle("update", "--all")).to include %(gem "#{url}/@acme/part")
    gemfile "gem '@acme/tool'", "Other"
    bundle "install", "--gemfile", "Other"
    expect([locked(read("Other.lock"))["/@acme/"], bundled.first]).to eq [%w[part-2.0.0 tool-1.0.0], "part 9.0.0"]
  end

  it "proves on a fresh machine that two origins have the same bytes" do
    server.add("@twin", server.file("/@dry/gems/core-1.0.0.gem"))
    publish "app", "1.0.0", "@twin/core" => ">= 0"
    gemfile "gem '@acme/tool'\ngem 'app'"
    bundle "lock"
    FileUtils.rm_rf(Dir[path("../home/.{cache,local,gem,bundle}")])
    bundle "install", **frozen
    FileUtils.rm_rf(Dir[path("../home/.{cache,local,gem,bundle}")])
    expect(bundled("require 'app'")).to eq ["@dry/core 1.0.0", "app 1.0.0"]
  end

  context "with a path gem" do
    before { project "tool", "tool", 'spec.add_dependency "part"', requires: %w[part] }

    it "takes its sibling to the namespace when it gets its URI name, and loads nothing until then" do
      gemfile "gem 'tool', path: 'tool'"
      bundle "install"
      gemfile "gem '@acme/tool', path: 'tool'"
      FileUtils.touch(path("Gemfile"), mtime: Time.now + 2)
      expect(refusal(*loading)).to include("#{url}/@acme/part", "bundle install")
      expect(refusal("bundle", "install", **frozen)).to include "#{url}/@acme/part"
      bundle "install"
      expect(bundled).to eq ["@acme/part 1.0.0", "tool local"]
    end

    it "leaves its sibling in a namespace that is still named, and says when none is" do
      publish "@acme/other"
      bundle "install"
      gemfile "gem '@acme/other'\ngem 'tool', path: 'tool'"
      bundle "install"
      expect(locked["/@acme/"]).to include "part-1.0.0"
      gemfile 'gem "@acme/tool"'
      bundle "install"
      gemfile "gem 'tool', path: 'tool'"
      expect(bundle("install")).to include %(To keep the locked gem, add: gem "#{url}/@acme/part")
    end
  end

  it "does not take another project's choice for this one's, with no lockfile or under gem" do
    gemfile "gem '@acme/tool'\ngem 'part'", "Other"
    bundle "install", "--gemfile", "Other"
    expect(attempt(*loading)).to have_attributes(status: satisfy { !_1.success? }, output: /Could not find.*part/m)
    expect(refusal(path("../gems/bin/tool"))).to include "gem install #{url}/@acme/tool"
    gem "install", "@acme/tool"
    expect(run(path("../gems/bin/tool")).lines(chomp: true)).to eq family
  end

  it "does not take a default gem for a namespaced one when it is offline" do
    gemfile 'gem "@acme/weakref"'
    expect(refusal("bundle", "install", "--local")).to match(/Could not find .*weakref/)
  end

  it "resolves with no lockfile and no network from what the namespace last said" do
    yank "@acme/part"
    gem "install", "@acme/tool"
    server.requests.clear
    expect(bundled + server.paths).to eq ["part 9.0.0", *family.drop(1)]
  end

  context "with a Bundler plugin" do
    def publish_plugin(id, needs = {})
      publish(id, "1.0.0", needs) { |_, files| files["plugins.rb"] = "puts 'ran #{id}'" }
    end

    before { %w[@acme/audit audit].each { |id| publish_plugin id } }

    it "refuses a URI name, with a line that works" do
      gemfile "plugin '@acme/audit'"
      line = refusal("bundle", "install")[/plugin "audit", source: "\S+"/]
      expect(server.paths(/audit/)).to be_empty
      gemfile line
      expect(bundle("install")).to include "ran @acme/audit"
    end

    it "refuses one that needs namespaced gems" do
      server.add(nil, File.binread(package))
      publish_plugin "helper", "namespaced-gem" => ">= 0.1.0"
      gemfile "plugin 'helper'"
      message = refusal("bundle", "install")
      expect(message).to include "needs namespaced gems"
      expect(message).not_to include "ran helper"
    end

    it "does not run an installed namesake" do
      gem "install", "@acme/audit"
      gemfile "plugin 'audit'"
      expect(attempt("bundle", "install").output).not_to include "ran @acme/audit"
    end
  end
end
