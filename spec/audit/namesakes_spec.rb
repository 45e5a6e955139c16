# frozen_string_literal: true

RSpec.describe "Namesakes in one gem home, outside a bundle", :machine do
  let(:hook) { "../site/rubygems/defaults/ruby.rb" }

  def ruby(code) = run("ruby", "-e", code).lines(chomp: true)
  def command(name) = run(path("../gems/bin/#{name}")).lines(chomp: true)
  def idle? = ruby("p defined?(Namespaced)") == ["nil"]

  [%w[1.0.0 9.0.0], %w[9.0.0 1.0.0]].each do |ours, theirs|
    context "with @acme/part #{ours} and the public part #{theirs}" do
      let(:own) { ["@acme/part #{ours}", "@acme/tool 1.0.0"] }
      let(:plain) { ["part #{theirs}", "plain 1.0.0"] }

      before do
        publish "@acme/part", ours
        publish "part", theirs
        %w[@acme/tool plain].each { |id| publish id, "1.0.0", "part" => ">= 0" }
        publish "outer", "1.0.0", "plain" => ">= 0"
        %w[outer @acme/tool].each { |name| gem "install", name }
      end

      it "gives each gem its own dependency, and a bare name the plain gem" do
        expect([ruby("require 'tool'"), command("tool")]).to all eq own
        expect([ruby("require 'plain'"), command("plain"), command("outer").first(2)]).to all eq plain
        expect([ruby("require 'part'"), ruby("gem 'part'; require 'part'"), command("part")]).to all eq plain.first(1)
      end

      it "does not run the namespace's gem for a version given to the plain gem's command" do
        expect(attempt(path("../gems/bin/part"), "_#{ours}_").output).to include "Could not find 'part'"
      end

      it "lets only a URI name settle a program that needs both" do
        [%w[tool plain], %w[plain tool]].each do |first, second|
          result = attempt("ruby", "-r#{first}", "-r#{second}", "-e1")
          expect([result.status.success?, result.output]).to match [false, /different gems are called part/]
        end
        expect(ruby("gem '@acme/part'; require 'plain'")).to eq [own.first, plain.last]
      end

      it "does not give a gem the other once its own is uninstalled" do
        gem "uninstall", "@acme/part", "--force", "-x"
        expect(attempt("ruby", "-rtool", "-e1").output).to include "no installed #{url}/@acme/part"
      end
    end
  end

  context "with one name" do
    before do
      publish "util", "5.0.0"
      publish "@acme/util", "7.0.0"
    end

    it "loads nothing of the plugin unless both are installed" do
      states = [%w[install @acme/util], %w[install util], %w[uninstall @acme/util]].map { gem(*_1) && idle? }
      expect(states).to eq [true, false, true]
    end

    { "util" => ["@acme/util", "util 5.0.0"], "@acme/util" => ["util", "@acme/util 7.0.0"] }
      .each do |first, (second, label)|
      it "leaves the command with #{first} until the user names #{second} in gem install" do
        gem "install", first
        gemfile "gem '#{second}'"
        bundle "install"
        gem "pristine", "util"
        expect([command("util"), bundle("exec", "util")]).to match [[label], /\A#{second} /]
        gem "install", second
        expect(command("util")).to match [start_with("#{second} ")]
      end

      it "installs #{second} beside #{first} without the boot hook only by force" do
        gem "install", first
        gem "namespaced", "disable"
        expect(refusal("gem", "install", second)).to include "gem namespaced enable", "--force"
        expect { gem "install", second, "--force" }.to change { installed.size }.from(1).to(2)
      end
    end

    it "keeps a project's choice of the namespaced gem from a plain gem's executable" do
      publish "plain", "1.0.0", "util" => ">= 0"
      gemfile "gem 'plain'\ngem '@acme/util'"
      bundle "install"
      expect(attempt(path("../gems/bin/plain")).output).to include "no installed util"
    end

    it "asks which of two namespaces a bare name means" do
      publish "@dry/util"
      %w[@acme/util @dry/util].each { |name| gem "install", name }
      expect(attempt("ruby", "-rutil", "-e1").output).to include %(gem "#{url}/@acme/util"), %(gem "#{url}/@dry/util")
    end

    it "replaces a boot hook in format 1, which still serves Bundler" do
      earlier = File.read("#{Machine::ROOT}/spec/fixtures/formats/boot-hook-1.txt")
      write hook, earlier.sub("ABI", RbConfig::CONFIG["ruby_version"]).sub("GEM_HOME", path("../gems"))
      gemfile "gem '@acme/util'"
      bundle "install"
      expect(refusal("gem", "namespaced", "doctor")).to include "earlier release"
      gem "install", "util"
      expect(ruby("require 'util'")).to eq ["util 5.0.0"]
    end
  end
end
