# frozen_string_literal: true

RSpec.describe "The user's own sources, beside a namespaced gem" do
  let(:private_server) { another_server }
  let(:compact_index) { %r{\A/(versions|info/)} }

  context "with Bundler", :machine do
    before { publish "@acme/util" }

    def with_namespace(lines) = gemfile("gem '@acme/util'\n#{lines}")

    it "updates a git gem, and reports it as outdated" do
      project "repo", "tracked"
      git_commit "repo"
      with_namespace "gem 'tracked', git: #{path("repo").dump}"
      bundle "install"
      write "repo/news", ""
      git_commit "repo"
      expect(attempt("bundle", "outdated").output).to match(/^tracked +1\.0\.0/)
      bundle "update", "tracked"
      expect(lockfile).to include run("git", "-C", "repo", "rev-parse", "HEAD").strip
    end

    it "leaves it to Bundler whether `lock --update` moves a git gem" do
      project "repo", "tracked"
      git_commit "repo"
      line = "gem 'tracked', git: #{path("repo").dump}"
      with_namespace line
      bundle "install"
      ours = machine
      teammate([]) do
        gemfile "source('#{url}/@acme') { gem 'util' }\n#{line}"
        bundle "install"
        ours.write "repo/news", ""
        ours.git_commit "repo"
        [ours, machine].each { |side| side.bundle "lock", "--update" }
        expect(ours.read("Gemfile.lock")).to eq lockfile
      end
    end

    it "follows a git gem's sibling when the gem becomes a path gem" do
      project "repo", "parent", 'spec.add_dependency "sibling"', requires: %w[sibling]
      project "repo/sibling", "sibling"
      git_commit "repo"
      publish "sibling"
      locks = [true, false].map do |namespaced|
        FileUtils.rm_f(path("Gemfile.lock"))
        %w[git path].each do |kind|
          gemfile "gem 'parent', #{kind}: #{path("repo").dump}\n#{"gem '@acme/util'" if namespaced}"
          bundle "install"
        end
        lockfile[/^PATH.*?\n\n/m]
      end
      expect(locks.first).to eq locks.last
    end

    { "names it plainly" => "gem 'part'", "drops it" => "" }.each do |change, line|
      it "takes a yanked gem's dependency from the default source once the Gemfile #{change}" do
        %w[part private/part].each { |id| publish id }
        publish "plain", "1.0.0", "part" => ">= 0"
        with_namespace "gem 'plain'\nsource('#{url}/private') { gem 'part' }"
        bundle "lock"
        publish "plain", "1.1.0", "part" => ">= 0"
        yank "plain", "1.0.0"
        with_namespace "gem 'plain'\n#{line}"
        bundle "lock"
        expect(locked).to match("/" => include("part-1.0.0"), "/@acme/" => ["util-1.0.0"])
      end
    end

    it "installs default gems that the source lacks" do
      with_namespace %w[forwardable singleton weakref].map { |name| "gem '#{name}'" }.join("\n")
      expect(bundle("install")).to include "Bundle complete"
    end

    [400, 403, 404, 501].each do |status|
      it "falls back as Bundler does when the Compact Index answers #{status}" do
        private_server.publish "secret"
        private_server.on(compact_index) { [status, ""] }
        block = "source(#{private_server.url.dump}) { gem 'secret' }"
        gemfile block
        stock = nil
        teammate { stock = attempt("bundle", "install").status.success? }
        with_namespace block
        expect(attempt("bundle", "install").status.success?).to eq stock
      end
    end

    it "sends credentials to a server that has only the dependency API" do
      private_server.publish "secret"
      listed = Marshal.dump([{ name: "secret", number: "1.0.0", platform: "ruby", dependencies: [] }])
      private_server.on(compact_index) { [404, ""] }
      private_server.on(%r{\A/api/v1/dependencies}) { [200, listed] }
      private_server.on(//) { |_, request| [401, ""] unless request.headers["authorization"] == "Basic bWU6cHc=" }
      bundle "config", "set", "--global", "#{private_server.url}/", "me:pw"
      with_namespace "source(#{private_server.url.dump}) { gem 'secret' }"
      bundle "install"
      expect(bundled).to contain_exactly("@acme/util 1.0.0", "secret 1.0.0")
      expect(private_server.paths(/dependencies\?gems=secret/)).not_to be_empty
    end

    it "sends no URI name to a server that has only the dependency API" do
      private_server.publish "secret", "1.0.0", "@acme/util" => ">= 0"
      entry = { name: "secret", number: "1.0.0", platform: "ruby", dependencies: [["@acme/util", ">= 0"]] }
      private_server.on(compact_index) { [404, ""] }
      private_server.on(%r{\A/api/v1/dependencies}) { [200, Marshal.dump(_2.path.include?("secret") ? [entry] : [])] }
      gemfile "source(#{private_server.url.dump}) { gem 'secret' }"
      bundle "install"
      expect([bundled, private_server.paths(/acme/)]).to eq [["@acme/util 1.0.0", "secret 1.0.0"], []]
    end

    it "installs a plain gem that lists a dependency twice" do
      publish "base"
      publish("twice", "1.0.0", "base" => ">= 1") { |spec| spec.dependencies << Gem::Dependency.new("base", "< 2") }
      with_namespace "gem 'twice'"
      bundle "install"
      expect(installed).to eq %w[base-1.0.0 twice-1.0.0 util-1.0.0]
    end

    it "reads the full index when told to" do
      publish "plain"
      with_namespace "gem 'plain'"
      bundle "install", "--full-index"
      expect(server.paths).to include "/specs.4.8.gz"
      expect(server.paths(%r{\A/info/})).to be_empty
    end

    it "leaves a plain gem's checksum to Bundler's setting" do
      publish "plain"
      server.on(%r{\A/gems/plain}) { [200, FixtureGem.build("altered/plain")] }
      with_namespace "gem 'plain'"
      expect(refusal("bundle", "install")).to match(/checksum/i)
      bundle "install", with: { "BUNDLE_DISABLE_CHECKSUM_VALIDATION" => "true" }
      expect(bundled).to include "altered/plain 1.0.0"
    end

    it "sends Bundler's user agent to a namespace that only a dependency names" do
      publish "tool", "1.0.0", "@deep/part" => ">= 0"
      publish "@deep/part"
      gemfile "gem 'tool'"
      bundle "install", with: { "BUNDLE_USER_AGENT" => "acme-ci" }
      agents = server.requests.select { _1.path.start_with?("/@deep/info") }.map { _1.headers["user-agent"] }
      expect(agents).to all(include("acme-ci")).and include(anything)
    end

    it "asks a caching mirror for the namespace by X-Gemfile-Source" do
      mirror = another_server
      mirror.publish "util"
      mirror.on(//) do |_, request|
        upstream = request.headers["x-gemfile-source"].to_s
        body = server.file("/@acme#{request.path}") if upstream.include?("@acme")
        [200, body] if body
      end
      with_namespace ""
      bundle "install", with: { "BUNDLE_MIRROR__ALL" => mirror.url }
      expect(bundled).to eq ["@acme/util 1.0.0"]
      expect(server.paths).to be_empty
    end

    it "refuses a namespaced gem that was altered in vendor/cache" do
      with_namespace ""
      bundle "cache"
      write "vendor/cache/util-1.0.0.gem", FixtureGem.build("altered/util")
      expect(refusal("bundle", "install", with: { "BUNDLE_PATH" => "elsewhere" })).to include "util-1.0.0.gem"
    end

    it "announces a platform's package in Bundler's words" do
      publish("@acme/util", "2.0.0") { |spec| spec.platform = Gem::Platform.local }
      with_namespace ""
      expect(bundle("install")).to include "Fetching util 2.0.0 (#{Gem::Platform.local})"
    end

    it "does not copy a namespaced gem into vendor/cache again" do
      with_namespace ""
      bundle "cache"
      expect(bundle("cache")).not_to include "util-1.0.0.gem"
    end

    it "says nothing of a plain gem in vendor/cache that a namespace is asked for and lacks" do
      publish "@acme/util", "2.0.0", "plain" => ">= 0"
      publish "plain"
      with_namespace ""
      bundle "cache"
      File.delete(path("Gemfile.lock"))
      expect(bundle("install")).not_to include "Ignoring"
    end

    [%w[update util], %w[lock --update util], %w[update tool], %w[install]].each do |command|
      it "leaves an installed release that is yanked, in bundle #{command.join(" ")}" do
        skip "Bundler 2.5 takes no lower version" if command.include?("util") && bundler_version < Gem::Version.new("4")
        publish "@acme/util", "1.1.0"
        publish "tool", "1.0.0", "@acme/util" => ">= 0"
        gemfile command.include?("util") ? "gem '@acme/util'" : "gem 'tool'"
        bundle "install"
        yank "@acme/util", "1.1.0"
        File.delete(path("Gemfile.lock")) if command == %w[install]
        bundle(*command)
        expect(locked["/@acme/"]).to eq %w[util-1.0.0]
      end
    end

    it "stays with a release that is yanked, while vendor/cache has it" do
      publish "@acme/util", "1.1.0"
      with_namespace ""
      bundle "cache"
      yank "@acme/util", "1.1.0"
      expect { bundle "update", "--all" }.not_to(change { lockfile })
    end

    it "keeps an installed gem that is yanked while another is added or updated" do
      %w[plain other @acme/spare].each { |name| publish name }
      with_namespace "gem 'plain'"
      bundle "install"
      yank "@acme/util"
      [%w[add other], %w[update plain]].each { |command| bundle(*command) }
      expect(bundled).to include "@acme/util 1.0.0"
    end

    it "caches the builds for all platforms, with everything installed" do
      [Gem::Platform.local, "java"].each { |it| publish("@acme/util") { |spec| spec.platform = it } }
      with_namespace ""
      [%w[lock --add-platform java], %w[install], %w[cache --all-platforms]].each { |command| bundle(*command) }
      expect(Dir.children(path("vendor/cache"))).to include "util-1.0.0-java.gem", "util-1.0.0-java.gem.origin"
    end

    [%w[install], %w[update util], %w[lock --add-platform java]].each do |command|
      it "leaves it to Bundler to refuse a checksum that is not the locked one, in bundle #{command.first}" do
        with_namespace ""
        bundle "lock"
        skip "this Bundler locks no checksums" unless lockfile.include?("sha256=")
        write "Gemfile.lock", lockfile.sub(/(?<=util \(1.0.0\) sha256=)\h+/, "0" * 64)
        result = attempt("bundle", *command)
        expect([result.status.exitstatus, result.output]).to match [37, /^Bundler found mismatched checksums/]
      end
    end

    it "prefers installed gems when told to" do
      skip "this Bundler has no --prefer-local" if bundler_version < Gem::Version.new("2.5.12")
      publish "plain"
      gem "install", "plain"
      publish "plain", "2.0.0"
      with_namespace "gem 'plain'"
      bundle "install", "--prefer-local"
      expect(locked["/"]).to eq %w[plain-1.0.0]
    end

    it "prefers an installed gem of a namespace no more than that of a block" do
      skip "this Bundler has no --prefer-local" if bundler_version < Gem::Version.new("2.5.12")
      gem "install", "@acme/util"
      publish "@acme/util", "2.0.0"
      with_namespace ""
      bundle "install", "--prefer-local"
      ours = lockfile
      FileUtils.rm [path("Gemfile.lock"), path("../gems/specifications/util-2.0.0.gemspec")], force: true
      gemfile "source('#{url}/@acme') { gem 'util' }"
      machine.without_plugin { bundle "install", "--prefer-local" }
      expect(ours).to eq lockfile
    end

    it "normalizes platforms in the run that resolves" do
      skip "this Bundler cannot normalize these platforms" if bundler_version <= Gem::Version.new("2.6.7")
      [Gem::Platform.local, "arm64-darwin-23"].each { |it| publish("@acme/util") { |spec| spec.platform = it } }
      locks = ["gem '@acme/util'", "source('#{url}/@acme') { gem 'util' }"].map do |body|
        gemfile body
        write "Gemfile.lock", "PLATFORMS\n  java\n  arm64-darwin-23\n  x86_64-darwin-21\n\nDEPENDENCIES\n"
        bundle "lock", "--normalize-platforms"
        lockfile
      end
      expect(locks.first).to eq locks.last
    end

    it "reports what a cooldown has skipped, by gem.coop's dates" do
      skip "this Bundler reports no cooldown" if bundler_version < Gem::Version.new("4.0.22")
      publish "@acme/util", "2.0.0"
      now = Time.now.utc.strftime("%FT%T.000Z")
      server.on(%r{/@acme/info}) { |body| [200, "#{body.chomp},published_at:#{now}\n"] }
      with_namespace ""
      expect(bundle("install", "--cooldown", "7")).to match(/cooldown.*util 2\.0\.0/m)
      expect(installed).to eq %w[util-1.0.0]
    end

    it "goes back from a release that names the user's gem at an origin where nothing fits" do
      publish "@other/util"
      publish "tool", "1.0.0", "@acme/util" => ">= 0"
      publish "tool", "2.0.0", "@other/util" => ">= 5"
      with_namespace "gem 'tool'"
      bundle "install"
      expect(installed).to eq %w[tool-1.0.0 util-1.0.0]
    end

    it "follows a git gem's URI name under a local override" do
      project "repo", "far", 'spec.add_dependency "@acme/util"', requires: %w[util]
      git_commit "repo"
      gemfile "gem 'far', git: #{path("repo").dump}, branch: #{run("git", "-C", "repo", "branch").split.last.dump}"
      bundle "config", "set", "--local", "local.far", path("repo")
      2.times { bundle "install" }
      expect(bundled).to eq ["@acme/util 1.0.0", "far local"]
    end

    it "asks the default source only for the names that the resolution reaches" do
      publish "plain", "0.1.0", "ancient" => ">= 0"
      %w[plain ancient].each { |name| publish name }
      with_namespace "gem 'plain'"
      bundle "lock"
      expect(server.paths(%r{\A/info})).to eq ["/info/plain"]
      expect(lockfile).to include "plain (1.0.0)"
    end
  end

  context "with gem", :machine do
    it "takes a plain dependency from the earlier source, as RubyGems does" do
      private_server.publish "part", "1.0.0"
      publish "part", "9.0.0"
      %w[plain @acme/tool].each { |id| publish id, "1.0.0", "part" => ">= 0" }
      write "../home/.gemrc", "gem: --no-document\n:sources:\n- #{private_server.url}/\n- #{url}/\n"
      gem "install", "plain", "--install-dir", "stock"
      gem "install", "@acme/tool"
      expect(installed.grep(/part/)).to eq installed("stock").grep(/part/)
    end
  end

  context "when a purl names a server without a Compact Index" do
    with_both_tools do
      let(:purl) { "pkg:gem/secret?repository_url=#{private_server.url}" }

      before do
        env["NAMESPACED_GEM_ALLOW"] = private_server.url
        private_server.on(compact_index) { [404, ""] }
        publish "secret", "9.0.0"
        publish "tool", "1.0.0", purl => ">= 0"
      end

      it "installs the gem from there" do
        private_server.publish "secret"
        install "tool"
        expect(required("tool")).to eq ["secret 1.0.0", "tool 1.0.0"]
      end

      it "takes nothing else in its place" do
        expect(refused("tool")).to include private_server.url
        expect(installed).to be_empty
      end
    end
  end
end
