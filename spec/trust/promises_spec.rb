# frozen_string_literal: true

RSpec.describe "What the manual promises of requests" do
  with_both_tools do
    let(:info) { %r{/@acme/info/util} }

    before { publish "@acme/util" }

    only_with "gem" do
      it "retries a time-out once" do
        server.on(info) { sleep }
        expect(refused("@acme/util", with: { "NAMESPACED_GEM_TIMEOUT" => "1" })).to include "timed out"
        expect(server.paths(info).size).to eq 2
      end

      it "limits the connections to a server across its namespaces" do
        other = another_server
        other.delay = 0.02
        ids = Array.new(12) { |n| "@space#{n % 4}/gem#{n}" }.each { |id| other.publish id }
        publish("tool", "1.0.0", ids.to_h { |id| ["#{other.url}/#{id}", ">= 0"] })
        install "tool", with: { "NAMESPACED_GEM_CONNECTIONS" => "2", "NAMESPACED_GEM_ALLOW" => other.url }
        expect([other.most_at_once, other.connections]).to all(be <= 2)
      end

      [408, 429, 500].each do |status|
        it "tries three times more after a #{status}" do
          server.on(info) { [status, "", { "Retry-After" => 0 }] }
          expect(refused("@acme/util")).to include status.to_s
          expect(server.paths(info).size).to eq 4
        end
      end

      it "tries a cut download again" do
        cut = ->(body) { [200, body[0, 99], { "Content-Length" => body.bytesize, "Connection" => "close" }] }
        server.on(/\.gem\z/) { |body| cut.call(body) if server.paths(/\.gem\z/).one? }
        install "@acme/util"
        expect(installed).to eq %w[util-1.0.0]
      end
    end

    it "takes a 410 for \"not here\"" do
      publish "@acme/tool", "1.0.0", "gone" => ">= 0"
      publish "gone"
      server.on(%r{/@acme/info/gone}) { [410, ""] }
      install "@acme/tool"
      expect(required("gone")).to eq ["gone 1.0.0"]
    end

    it "prefers a namespace's credentials to its host's" do
      bundle "config", "set", "--global", "127.0.0.1", "host:secret"
      bundle "config", "set", "--global", "#{url}/@acme/", "own:secret"
      install "@acme/util"
      sent = server.requests.select { |request| request.path.start_with?("/@acme") }.map { _1.headers["authorization"] }
      expect(sent.uniq).to eq ["Basic #{["own:secret"].pack("m0")}"]
    end

    it "prefers the server that .gemrc gives a namespace to the default one" do
      other = another_server.tap { |it| it.publish "@acme/util", "2.0.0" }
      write "../home/.gemrc", "#{read("../home/.gemrc")}:namespaced:\n  \"@acme\": #{other.url}\n"
      install "@acme/util"
      expect(installed).to eq %w[util-2.0.0]
    end

    it "does not hide a release that depends on a gem called platform" do
      %w[logs platform].each { |name| publish name }
      publish "@acme/util", "2.0.0", "logs" => ">= 0", "platform" => ">= 0"
      install "@acme/util"
      expect(installed).to include "util-2.0.0"
    end

    it "reads a namespace that has only the Marshal files" do
      old = another_server.tap { |it| it.add(nil, FixtureGem.build("@old/util")) }
      server.on(%r{\A/@old/(?!info|versions|api)}) { |_, request| old.usual(old.file(request.path[5..]), request) }
      install "@old/util"
      expect(required("util")).to eq ["@old/util 1.0.0"]
    end

    only_with "gem" do
      it "finds the Marshal files of a namespace by their first bytes" do
        old = another_server.tap { |it| it.add(nil, FixtureGem.build("@old/util")) }
        server.on(%r{\A/@old/(?!info|versions|api)}) { |_, request| old.usual(old.file(request.path[5..]), request) }
        server.on(%r{\A/@old/specs}) { [200, ["\x1F\x8B".b * 4096].cycle] if server.paths(%r{/@old/specs}).one? }
        install "@old/util"
        expect(required("util")).to eq ["@old/util 1.0.0"]
      end
    end

    it "installs a content-addressed build where RubyGems can, and passes over it elsewhere" do
      bytes = FixtureGem.build("@acme/util") { |spec| spec.platform = Gem::Platform.local }
      sum = Digest::SHA256.hexdigest(bytes)
      line = "1.0.0-#{sum[0, 8]} |checksum:#{sum},ruby:>= 3.1,platform:= #{Gem::Platform.local}\n"
      server.on(info) { |body| [200, body + line] }
      server.on(/util-1.0.0-#{sum[0, 8]}.gem/) { [200, bytes] }
      2.times { install "@acme/util" }
      supported = run("ruby", "-e", "print Gem::Specification.method_defined?(:content_address)") == "true"
      expect(installed).to eq [supported ? "util-1.0.0-#{sum[0, 8]}" : "util-1.0.0"]
      expect(required("util")).to eq ["@acme/util 1.0.0#{" #{Gem::Platform.local}" if supported}"]
    end
  end

  context "with Bundler", :machine do
    before do
      publish "@acme/util", "1.0.0", "common" => ">= 0"
      publish "common"
      gemfile 'gem "@acme/util"'
    end

    it "exits as for a source block when a gem is missing or its server fails" do
      gemfile 'gem "@acme/absent"'
      missing = attempt("bundle", "lock").status.exitstatus
      server.on(/absent/) { [418, ""] }
      expect([missing, attempt("bundle", "lock").status.exitstatus]).to eq [7, 17]
    end

    it "keeps a fresh locked sibling under a cooldown while another gem is updated" do
      skip "this Bundler has no cooldown" unless cooldown?
      publish_family
      gemfile "gem '@acme/tool'\ngem 'common'"
      now = Time.now.utc.strftime("%FT%TZ")
      server.on(%r{/@acme/info}) { |body| [200, body.gsub(/^\d.*/) { "#{_1},created_at:#{now}" }] if body }
      bundle "install"
      publish "common", "1.0.1"
      bundle "lock", "--update", "common", "--conservative", with: { "BUNDLE_COOLDOWN" => "7" }
      expect(locked).to include "/" => %w[common-1.0.1], "/@acme/" => %w[part-1.0.0 tool-1.0.0]
    end

    it "passes over an old release with pairs for dependencies, as Bundler does" do
      publish "old", "2.0.0"
      publish "old", "1.0.0"
      spec = Gem::Specification.new("old", "1.0.0") { |it| it.dependencies << ["common", ">= 0"] }
      server.on(%r{\A/(\z|info|versions)}) { [404, ""] }
      server.on(/old-1.0.0.gemspec/) { [200, Zlib.deflate(Marshal.dump(spec))] }
      ["gem 'old', '1.0.0'", "gem 'old', '1.0.0'\ngem '@acme/util'"].each do |body|
        gemfile body
        FileUtils.rm_f(path("Gemfile.lock"))
        bundle "lock"
        expect(locked["/"]).to eq %w[common-1.0.0 old-1.0.0]
      end
    end

    context "with a mirror of everything that has a stranger's gem at its root" do
      let(:mirror) { another_server.tap { |it| %w[util common].zip(%w[9.0.0 1.0.0]) { |gem| it.publish(*gem) } } }

      before { bundle "config", "set", "--local", "mirror.all", mirror.url }

      { "a 429" => ->(_, count) { [429, "", { "Retry-After" => 60 }] if count == 2 },
        "a 404" => ->(_, count) { [404, ""] if count == 3 },
        "a timestamp" => ->(body, count) { [200, body.sub("2026", "20#{count}")] },
        "a new gem" => ->(body, count) { [200, "#{body}new 1.0.0 #{count}\n"] } }.each do |quirk, answer|
        it "is not misled by #{quirk}" do
          mirror.on(%r{\A/versions}) { |body| answer.call(body, mirror.paths(%r{\A/versions}).size) }
          expect(refusal("bundle", "lock")).to include("cannot be shown to serve", "mirror.#{url}/@acme")
          expect(mirror.paths(/util/)).to be_empty
        end
      end

      it "does not let a block for the namespace, or a purl, take it" do
        ["source('#{url}/@acme') { gem '@acme/util' }", "gem 'pkg:gem/util?repository_url=#{url}/own'"].each do |body|
          gemfile body
          expect(refusal("bundle", "lock")).to include "in place of the wider mirror"
        end
      end
    end

    it "asks a mirror of the server under the namespace, or else the namespace itself" do
      mirror = another_server.tap { |it| it.publish "common" }
      bundle "config", "set", "--local", "mirror.#{url}", mirror.url
      bundle "lock"
      mirror.publish "@acme/util", "2.0.0"
      expect { bundle "lock", "--update" }.to change { locked["/@acme/"] }.from(%w[util-1.0.0]).to(%w[util-2.0.0])
    end
  end

  context "with gem build", :machine do
    let(:stated) { another_server.url }

    { "a plain dependency" => 'spec.add_dependency "@acme/util"',
      "the helper" => 'Namespaced::Gem.add_namespaced_dependency(spec, "@acme/util")' }.each do |form, line|
      it "takes the server that the Gemfile computes, for #{form}" do
        project ".", "mine", line
        write "servers.rb", "namespaced_server [#{stated.dump}].first"
        gemfile "eval_gemfile 'servers.rb'\ngemspec"
        gem "build", "mine.gemspec"
        metadata = FixtureGem.spec_of(File.binread(path("mine-1.0.0.gem"))).metadata
        expect(metadata["namespaced_dependencies"]).to eq "#{stated}/@acme/util >= 0"
        write "servers.rb", "namespaced_server ENV.fetch('ABSENT')"
        expect(refusal("gem", "build", "mine.gemspec")).to include "cannot be evaluated"
      end
    end
  end
end
