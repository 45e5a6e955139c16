# frozen_string_literal: true

RSpec.describe "A clone on a machine that has only Ruby and Bundler", :machine do
  include TeamProject

  it "locks first, and then installs into its own path" do
    commit_project
    FileUtils.rm(path("Gemfile.lock"))
    in_clone("BUNDLE_PATH" => "vendor/bundle") do
      %w[lock install].each { |command| bundle command }
      expect([required, server.paths(/namespaced-gem.*gem\z/)]).to eq [family, []]
    end
  end

  it "installs one group" do
    publish "linter"
    commit_project "gem 'linter', group: :lint"
    in_clone("BUNDLE_WITHOUT" => "default", "BUNDLE_FROZEN" => "true") do
      bundle "install"
      expect([bundle("exec", "linter"), installed]).to eq ["linter 1.0.0\n", %w[linter-1.0.0]]
    end
  end

  it "leaves out the group of a paid source, which is asked nothing" do
    paid = another_server.tap { |it| it.publish "pro" }
    commit_project "group(:pro) { source(#{paid.url.dump}) { gem 'pro' } }"
    paid.on(//) { [401, ""] }
    paid.requests.clear
    in_clone("BUNDLE_WITHOUT" => "pro", "BUNDLE_FROZEN" => "true") do
      bundle "install"
      expect([required, paid.paths(/namespaced/)]).to eq [family, []]
    end
  end

  { "a URI name" => "gem '@paid/pro'", "a gem's dependency" => "gem 'extras'",
    "a block" => "source('URL/@paid') { gem 'pro' }" }.each do |how, line|
    it "asks nothing of a namespace that only #{how} in a left-out group needs" do
      publish "common"
      publish "@paid/pro", "1.0.0", "common" => ">= 0"
      publish "extras", "1.0.0", "@paid/pro" => ">= 0"
      commit_project "gem 'common'\ngroup(:pro) { #{line.sub("URL", url)} }"
      %w[true false].each do |frozen|
        server.requests.clear
        in_clone("BUNDLE_WITHOUT" => "pro", "BUNDLE_FROZEN" => frozen) do
          machine.install_plugin
          bundle "install"
          expect([required, server.paths(/paid/)]).to eq [family, []]
        end
      end
    end
  end

  it "runs with auto_install" do
    commit_project
    in_clone("BUNDLE_AUTO_INSTALL" => "true") { expect(bundled("require 'tool'").last(3)).to eq family }
  end

  it "installs from vendor/cache with no network, also after a second bundle cache" do
    commit_project
    2.times { bundle "cache" }
    server.requests.clear
    in_clone("BUNDLE_DEPLOYMENT" => "true") do
      bundle "install", "--local"
      expect([required, server.paths]).to eq [family, []]
    end
  end

  context "when it is deployed" do
    def deployed
      commit_project
      in_clone("BUNDLE_DEPLOYMENT" => "true") do
        bundle "install"
        server.requests.clear
        yield
      end
    end

    it "runs from a read-only folder" do
      deployed do
        bundle "clean"
        run "chmod", "-R", "a+rX,a-w", path("..")
        user = Process.uid.zero? ? { uid: 65_534, gid: 65_534 } : {}
        files = -> { Dir.glob("**/*", File::FNM_DOTMATCH, base: path(".")) }
        expect { expect(bundle("exec", "tool", **user).lines(chomp: true).last(3)).to eq family }.not_to change(&files)
        expect(server.paths).to be_empty
      ensure
        run "chmod", "-R", "u+w", path("..")
      end
    end

    it "runs from an archive of the Gemfile, the lockfile and vendor" do
      deployed do
        teammate(%w[Gemfile Gemfile.lock vendor]) do
          env["BUNDLE_DEPLOYMENT"] = "true"
          expect([required, server.paths]).to eq [family, []]
        end
      end
    end
  end

  context "when another tool reads its Gemfile" do
    before { commit_project }

    it "serves a scanner that runs in a bundle of its own" do
      in_clone do
        bundle "config", "set", "--local", "path", "vendor/bundle"
        bundle "install"
        gemfile "", "../scanner/Gemfile"
        scanner = { "BUNDLE_GEMFILE" => path("../scanner/Gemfile") }
        bundle "install", with: scanner
        code = "puts Bundler::Definition.build('Gemfile', 'Gemfile.lock', nil).resolve.map(&:name).sort - ['bundler']"
        expect(bundle("exec", "ruby", "-e", code, with: scanner).split).to end_with %w[core namespaced-gem part tool]
      end
    end

    it "serves an application that evaluates it as an engine's" do
      in_clone do
        FileUtils.mv(Dir[path("{Gemfile*,vendor}")], FileUtils.mkdir_p(path("engine")).first)
        write "Gemfile", "eval_gemfile 'engine/Gemfile'\n"
        bundle "install"
        expect(required).to eq family
      end
    end
  end
end
