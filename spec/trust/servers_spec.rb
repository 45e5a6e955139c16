# frozen_string_literal: true

RSpec.describe "Servers" do
  with_both_tools do
    before do
      publish "@acme/util", "0.9.0"
      publish "@acme/util", "1.0.0", "common" => ">= 0"
      publish "common"
    end

    let(:info) { %r{/@acme/info/util} }

    {
      "CRLF, a BOM and blank lines" => ->(body) { "\uFEFF#{body.gsub("\n", "\r\n\r\n")}" },
      "no header and no final newline" => ->(body) { body.delete_prefix("---\n").chomp },
      "unknown keys" => ->(body) { body.gsub("|", "|licenses:MIT,BSD,published_at:2026-06-18T05:01:53Z,") },
      "malformed lines" => ->(body) { "#{body}garbage\n0.1.0 ???|\n" },
      "a malformed checksum on an old release" => ->(body) { body.sub(/checksum:\h+/, "checksum:oops") }
    }.each do |quirk, change|
      it "reads an index with #{quirk}" do
        server.on(info) { |body| [200, change.call(body), { "ETag" => 'W/"not-an-md5"' }] }
        install "@acme/util"
        expect(installed).to eq %w[common-1.0.0 util-1.0.0]
      end
    end

    only_with "gem" do
      it "passes over a line that is not UTF-8" do
        server.on(info) { |body| [200, "#{body}\xff\n"] }
        install "@acme/util"
        expect(installed).to eq %w[common-1.0.0 util-1.0.0]
      end
    end

    it "reads gzip, and needs no versions file" do
      server.on(/@acme/) { |body| [200, Zlib.gzip(body), { "Content-Encoding" => "gzip" }] if body }
      server.on(%r{@acme/versions}) { [200, "---\n"] }
      install "@acme/util"
      expect(installed).to eq %w[common-1.0.0 util-1.0.0]
    end

    it "reconnects when a kept-alive connection has been closed" do
      server.on(//) do |body|
        [body ? 200 : 404, [body.to_s].each, { "Content-Length" => body.to_s.bytesize, "Connection" => "close " }]
      end
      install "@acme/util", with: { "BUNDLE_RETRY" => "0" }
      expect(installed).to eq %w[common-1.0.0 util-1.0.0]
    end

    it "uses a default source that has only the Marshal API" do
      publish "@acme/tool", "1.0.0", "old" => ">= 0"
      publish "old", "1.0.0", "@acme/util" => ">= 0"
      server.on(%r{\A/(\z|info|versions)}) { [404, ""] }
      install "@acme/tool"
      expect(required("tool")).to eq ["common 1.0.0", "@acme/util 1.0.0", "old 1.0.0", "@acme/tool 1.0.0"]
    end

    it "warns of a release with no checksum, and installs it" do
      server.on(info) { |body| [200, body.gsub(/checksum:\h+/, "")] }
      expect(install("@acme/util")).to match(%r{@acme/util 1.0.0 has no checksum})
      expect(installed).to include "util-1.0.0"
    end

    it "refuses a chosen release whose checksum is malformed" do
      server.on(info) { |body| [200, body.sub(/\h{64}\n\z/, "oops\n")] }
      expect(refused("@acme/util")).to include("@acme/util 1.0.0", 'checksum "oops" is malformed')
    end

    only_with "gem" do
      {
        [200, "404"] => "not a Compact Index", [200, "<!doctype html>\n<p>Hi"] => "not a Compact Index",
        [200, ""] => "not a Compact Index",
        [401, ""] => "bundle config set --global", [403, ""] => "bundle config set --global",
        [418, ""] => "418", [429, "", { "Retry-After" => 600 }] => "wait 600 seconds", [302, ""] => "invalid location",
        [302, "", { "Location" => "util" }] => "more than",
        [200, "---\n0.9.0 |", { "Content-Length" => 99, "Connection" => "close" }] => "cut short"
      }.each do |answer, cause|
        it "explains the answer #{answer.inspect}" do
          server.on(info) { answer }
          expect(refused("@acme/util")).to include("#{url}/@acme/info/util", cause)
          expect(installed).to be_empty
        end
      end
    end

    only_with "bundle" do
      { [200, "404"] => "not a Compact Index", [200, "<!doctype html>\n<p>Hi"] => "not a Compact Index",
        [200, ""] => "not a Compact Index", [401, ""] => "bundle config set --global", [403, ""] => "answered 403",
        [418, ""] => "answered 418", [429, ""] => "answered 429", [503, ""] => "answered 503" }.each do |answer, cause|
        it "explains the answer #{answer.inspect}, and tries no other API" do
          server.on(info) { answer }
          expect(refused("@acme/util")).to include("#{url}/@acme/info/util", cause)
          expect(installed + server.paths(/specs|api/)).to be_empty
        end
      end

      it "names the versions file that has failed, in a locked project with a warm cache" do
        install "@acme/util"
        server.on(%r{@acme/versions}) { [503, ""] }
        FileUtils.rm_r(Dir[path("../gems/*/util-1.0.0*")])
        [%w[install], %w[update --all], %w[outdated]].each do |command|
          message = refusal("bundle", *command, with: { "BUNDLE_RETRY" => "0" })
          expect(message).to match(%r{Could not look up [^:]+://.*@acme/versions answered 503})
        end
      end

      it "does not take a gem for missing because the versions file is cut short" do
        publish "@acme/common"
        server.on(%r{@acme/versions}) { |body| [200, body.sub(/^common.*\n/, "")] }
        install "@acme/util"
        expect(required("common")).to eq ["@acme/common 1.0.0"]
      end

      it "explains a refused connection and a time-out" do
        gone = another_server.tap(&:stop).url
        expect(refused("#{gone}/@acme/util")).to include "Could not look up #{gone}/@acme/util"
        server.on(info) { sleep }
        expect(refused("@acme/util", with: { "BUNDLE_TIMEOUT" => "1" })).to include("@acme/info/util", "timed out")
      end
    end

    it "suggests close names for a missing gem, and says when the namespace is missing" do
      expect(refused("@acme/utli")).to include("404", "Did you mean #{url}/@acme/util?")
      expect(refused("@acne/util")).to include("404", "no namespace at #{url}/@acne")
    end

    it "does not suggest the very name that is missing" do
      server.on(info) { [404, ""] }
      expect(refused("@acme/util")).to match(/`versions` file has that name|info.util answered 404:/)
    end

    it "does not take the default source's gem when the namespace fails for a plain dependency" do
      server.on(%r{/@acme/info/common}) { [503, "", { "Retry-After" => 0 }] }
      expect(refused("@acme/util")).to include("@acme/info/common", "503")
      expect(installed).to be_empty
    end

    it "does not take a stale 404 for a gem that the namespace lacks" do
      publish "@acme/common"
      server.on(%r{/@acme/info/common}) { [404, ""] }
      expect(refused("@acme/util")).to include "@acme/info/common"
      expect(installed).to be_empty
    end

    it "does not take the releases of parser for those of parser.rb" do
      publish("@acme/tool") { |spec| spec.add_dependency "parser.rb" }
      publish "@acme/parser", "3.0.0"
      publish "parser.rb"
      server.on(%r{/@acme/info/parser.rb}) { [200, server.file("/@acme/info/parser")] }
      install "@acme/tool"
      expect(installed).to eq %w[parser.rb-1.0.0 tool-1.0.0]
    end

    it "takes all of a namespace's gems from a view of it that the user has named" do
      publish "@acme/tool", "1.0.0", "@acme/util" => ">= 0"
      %w[tool-1.0.0 util-0.9.0].each { |gem| server.add("@acme/cooldown", server.file("/@acme/gems/#{gem}.gem")) }
      install "#{url}/@acme/cooldown/tool"
      expect(installed + server.paths(%r{/@acme/(?!cooldown)})).to eq %w[tool-1.0.0 util-0.9.0]
    end

    only_with "gem" do
      it "waits as long as Retry-After says, then goes on" do
        server.on(info) { [429, "", { "Retry-After" => 1 }] if server.paths(info).one? }
        install "@acme/util"
        first, second = server.requests.select { |request| info.match?(request.path) }
        expect(second.at - first.at).to be >= 1
      end

      it "gives up on a 5xx after a few tries, without asking the default source" do
        server.on(%r{/@acme/info/common}) { [503, "", { "Retry-After" => 0 }] }
        expect(refused("@acme/util")).to include("@acme/info/common", "503")
        expect(server.paths(/common/)).to eq ["/@acme/info/common"] * 4
      end

      it "explains a refused connection and a time-out" do
        expect(refused("#{another_server.tap(&:stop).url}/@acme/util")).to include("@acme/info/util", "refused")
        server.on(info) { sleep }
        expect(refused("@acme/util",
                       with: { "NAMESPACED_GEM_TIMEOUT" => "1" })).to include("@acme/info/util", "timed out")
      end
    end

    {
      "missing" => [->(_) { [404, ""] }, "404"],
      "altered" => [->(body) { [200, body.reverse] }, "checksum"],
      "cut" => [lambda { |body|
                  [200, body[0, 100], { "Content-Length" => body.bytesize, "Connection" => "close" }]
                }, /cut short|checksum/]
    }.each do |fault, (answer, cause)|
      it "installs and caches nothing when a download is #{fault}, and succeeds next time" do
        server.on(/util-1.0.0.gem/) { |body| answer.call(body) }
        expect(refused("@acme/util")).to include("#{url}/@acme/gems/util-1.0.0.gem").and match(cause)
        expect(installed.grep(/util/) + Dir.glob(path("../**/util*.gem"), File::FNM_DOTMATCH)).to be_empty
        server.reset
        install "@acme/util"
        expect(installed).to eq %w[common-1.0.0 util-1.0.0]
      end
    end

    { "other-1.0.0" => %w[other 1.0.0], "util-6.0.0" => %w[util 6.0.0],
      "not a readable gem" => nil }.each do |found, gem|
      it "refuses a package that is #{found}" do
        bytes = gem ? FixtureGem.build(*gem) : "junk" * 300
        server.on(info) { [200, "---\n1.0.0 |checksum:#{Digest::SHA256.hexdigest(bytes)}\n"] }
        server.on(/\.gem\z/) { [200, bytes] }
        expect(refused("@acme/util")).to include("@acme/gems/util-1.0.0.gem", found)
      end
    end
  end

  with_both_tools do
    it "shows a registry's reason for refusing its index" do
      publish "@acme/util"
      server.on(/@acme/) { [403, "", { "X-Error-Message" => "Quarantined by policy" }] }
      expect(refused("@acme/util")).to include "It says: Quarantined by policy"
    end
  end
end
