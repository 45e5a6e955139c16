# frozen_string_literal: true

RSpec.describe "Nothing is lost" do
  with_both_tools do
    def publish_with_build_step(id, version, code)
      publish(id, version) do |spec, files|
        spec.extensions = ["extconf.rb"]
        files["extconf.rb"] = "#{code}\nFile.write('Makefile', \"all:\\ninstall:\\nclean:\\n\")"
      end
    end

    it "puts the old gem back when a forced replacement fails to build" do
      publish "util"
      publish_with_build_step "@acme/util", "1.0.0", "abort"
      gem "install", "util"
      expect(attempt(*install_command("@acme/util"), force_flag).status).not_to be_success
      expect(loaded("util")).to eq ["util 1.0.0"]
    end

    it "keeps what was installed when killed in a build, and succeeds next time" do
      publish "@acme/util"
      install "@acme/util"
      publish_with_build_step "@acme/util", "2.0.0", "Process.kill(:KILL, 0) unless File.exist?(#{path("go").dump})"
      Process.wait(machine.start(*install_command("@acme/util:2.0.0"), pgroup: true, out: File::NULL, err: File::NULL))
      expect(loaded("util")).to eq ["@acme/util 1.0.0"]
      write "go", ""
      install "@acme/util:2.0.0"
      expect(required("util")).to eq ["@acme/util 2.0.0"]
    end

    it "survives concurrent installs into one gem home" do
      publish "@acme/tool", "1.0.0", "@acme/util" => ">= 0"
      publish_with_build_step "@acme/util", "1.0.0", "sleep 0.5"
      command = install_command("@acme/tool")
      results = Array.new(4) { Thread.new { attempt(*command) } }.map(&:value)
      expect(results.reject { _1.status.success? }.map(&:output)).to be_empty
      expect(required("tool")).to eq ["@acme/util 1.0.0", "@acme/tool 1.0.0"]
      expect(Dir.children(path("../gems/cache")).grep(/\A\./)).to be_empty
    end

    { "missing" => ->(file) { File.delete(file) },
      "unloadable" => ->(file) { File.write(file, "junk") } }.each do |fault, harm|
      it "installs plain gems with the native library #{fault}, and says how to repair it" do
        ["plain", "@acme/util"].each { |id| publish id }
        harm.call(Dir[path("../gems/gems/namespaced-gem-*/**/namespaced_gem.*")].first)
        install "plain"
        expect(required("plain")).to eq ["plain 1.0.0"]
        expect(attempt(*install_command("@acme/util")).output.lines)
          .to match [a_string_including("gem pristine namespaced-gem")]
        gem "pristine", "namespaced-gem"
        install "@acme/util"
        expect(installed).to eq %w[plain-1.0.0 util-1.0.0]
      end
    end
  end

  describe "without the native library", :machine do
    it "runs the other plain commands too" do
      %w[1.0.0 2.0.0].each { |version| publish "plain", version }
      FileUtils.rm(Dir[path("../gems/gems/namespaced-gem-*/**/namespaced_gem.*")])
      project ".", "mine"
      gemfile "gemspec"
      ["install plain:1.0.0", "outdated", "update plain", "cleanup plain", "list", "fetch plain", "sources",
       "build mine.gemspec", "install -g --no-lock"].each { |command| gem(*command.split) }
      ["add plain", "update plain", "cache", "remove plain"].each { |command| bundle(*command.split) }
      expect(installed).to eq %w[plain-2.0.0]
    end
  end

  describe "stored formats", :machine do
    let(:gemspec) { "../gems/specifications/util-1.0.0.gemspec" }

    before do
      publish "util"
      gem "install", "util"
    end

    it "reads origin record format 1, with keys that it does not know" do
      write gemspec, read(gemspec) + <<~RECORD
        # namespaced-gem: format 1
        # namespaced-gem: sha256 #{"a" * 64}
        # namespaced-gem: origin https://gem.coop/@acme
        # namespaced-gem: later key
      RECORD
      expect(gem("namespaced", "list")).to eq "https://gem.coop/@acme/util (1.0.0)\n"
    end

    it "asks for an upgrade on a later format" do
      write gemspec, "#{read(gemspec)}# namespaced-gem: format 2\n"
      expect(refusal("gem", "namespaced", "list")).to include("util-1.0.0.gemspec", "Upgrade namespaced-gem")
    end
  end
end
