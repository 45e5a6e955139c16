# frozen_string_literal: true

RSpec.describe "Trust" do
  with_both_tools do
    let(:basic) { "Basic #{["me:s3cret"].pack("m0")}" }

    def require_password(pattern)
      server.on(pattern) { |_, request| [401, ""] if request.headers["authorization"] != basic }
    end

    def authorized(at) = at.requests.select { |request| request.headers["authorization"] }.map(&:path)

    context "with a gem that names another plain-http server" do
      let(:other) { another_server }

      before do
        %w[@acme/util @acme/own].each { |id| other.publish id }
        publish "tool", "1.0.0", "#{other.url}/@acme/util" => ">= 0"
      end

      it "makes no contact unless NAMESPACED_GEM_ALLOW lists it" do
        expect(refused("tool")).to include("tool 1.0.0", other.url, "NAMESPACED_GEM_ALLOW")
        refused "tool", with: { "NAMESPACED_GEM_ALLOW" => "#{other.url}/@ac" }
        expect(other.requests).to be_empty
        install "tool", with: { "NAMESPACED_GEM_ALLOW" => "https://example.com, #{other.url}/@acme/" }
        expect(required("tool")).to include "@acme/util 1.0.0"
      end

      it "accepts a server that the user's own dependency names" do
        install "tool", "#{other.url}/@acme/own"
        expect(installed).to eq %w[own-1.0.0 tool-1.0.0 util-1.0.0]
      end
    end

    context "with a gem that names an https server" do
      let(:authority) { LocalAuthority.new }
      let(:secure) { another_server(tls: authority.server_context) }

      before do
        write "../ca.pem", authority.pem
        env["SSL_CERT_FILE"] = env["BUNDLE_SSL_CA_CERT"] = path("../ca.pem")
        secure.publish "@acme/util", "1.0.0", "#{secure.url}/@more/extra" => ">= 0"
        secure.publish "@more/extra"
        publish "tool", "1.0.0", "#{secure.url}/@acme/util" => ">= 0"
      end

      it "says once who asked for it" do
        expect(install("tool").lines.grep(/did not name/))
          .to match [a_string_including("#{secure.url}/@acme", "tool 1.0.0")]
      end

      it "is refused when NAMESPACED_GEM_ALLOW leaves it out" do
        expect(refused("tool", with: { "NAMESPACED_GEM_ALLOW" => url })).to include(secure.url, "does not list")
        expect(secure.requests).to be_empty
      end

      it "explains a bad certificate, and takes a CA from .gemrc" do
        %w[SSL_CERT_FILE BUNDLE_SSL_CA_CERT].each { |name| env.delete(name) }
        expect(refused("tool")).to include("#{secure.url}/@acme/util", "certificate")
        write "../home/.gemrc", "#{read("../home/.gemrc")}:ssl_ca_cert: #{path("../ca.pem")}\n"
        install "tool"
        expect(installed).to include "util-1.0.0"
      end

      it "refuses a redirect to http" do
        secure.on(/info/) { |_, request| [302, "", { "Location" => "#{url}#{request.path}" }] }
        expect(refused("tool")).to match(/from https to plain http|non-https URI/)
        expect(server.paths(/acme/)).to be_empty
      end
    end

    context "with a private namespace" do
      before do
        publish "@acme/util", "1.0.0", "@open/extra" => ">= 0"
        publish "@open/extra"
        require_password(/@acme/)
      end

      it "sends configured credentials to that source alone, and writes them nowhere" do
        bundle "config", "set", "--global", "#{url}/@acme/", "me:s3cret"
        output = install "@acme/util"
        expect(authorized(server)).to all(start_with("/@acme/"))
        files = Dir.glob(path("../**/*"), File::FNM_DOTMATCH).select do
          File.file?(_1) && (_1 + File.binread(_1)).include?("s3cret")
        end
        expect([output.include?("s3cret"), files]).to eq [false, [path("../home/.bundle/config")]]
      end

      it "takes credentials for the host from the environment" do
        install "@acme/util", with: { "BUNDLE_127__0__0__1" => "me:s3cret" }
        expect(installed).to include "util-1.0.0"
      end

      it "takes credentials from a gem source" do
        write "../home/.gemrc", "#{read("../home/.gemrc")}- #{url.sub("//", "//me:s3cret@")}/@acme/\n"
        expect(install("@acme/util")).not_to include "s3cret"
        expect(installed).to include "util-1.0.0"
      end

      it "follows a redirect to a CDN without them" do
        cdn = another_server
        server.on(/@acme/) do |body, request|
          cdn.on(/#{request.path}/) { [200, body] }
          [302, "", { "Location" => "#{cdn.url}#{request.path}" }] if request.headers["authorization"] == basic
        end
        install "@acme/util", with: { "BUNDLE_127__0__0__1" => "me:s3cret" }
        expect([cdn.paths(/util/).size, authorized(cdn)]).to eq [2, []]
      end

      it "refuses credentials in a name without showing them" do
        message = refused("#{url.sub("//", "//me:s3cret@")}/@acme/util")
        expect(message).to include "bundle config"
        expect(message).not_to include "s3cret"
      end
    end

    it "contacts gem.coop as the user spells it, through the configured proxy" do
      publish "tool", "1.0.0", "https://beta.gem.coop/@acme/util" => ">= 0"
      expect(refused("tool", with: { "NAMESPACED_GEM_SERVER" => "https://gem.coop" })).to include "//gem.coop/@acme"
      expect(server.paths(/coop/).uniq).to eq ["gem.coop:443"]
    end

    it "shows a server's control characters as text" do
      server.on(%r{@acme/info}) { [200, "---\n1.0.0 @a/b\e[2J:>= 0|checksum:#{"0" * 64}\n"] }
      expect(refused("@acme/util")).to include("\\u{1b}[2J").and(satisfy { !_1.include?("\e") })
    end

    ["../../evil", "evil\n  remote: http://evil", 'x>); raise "pwned" #',
     "@a/b\n# namespaced-gem: origin default"].each do |name|
      it "refuses a package with the dependency #{name.inspect}" do
        bytes = FixtureGem.build("util") { |spec| spec.add_dependency name }
        server.on(%r{@acme/info}) { [200, "---\n1.0.0 |checksum:#{Digest::SHA256.hexdigest(bytes)}\n"] }
        server.on(%r{@acme/gems}) { [200, bytes] }
        expect(refused("@acme/util")).to include "cannot be used"
        expect(installed).to be_empty
      end
    end

    context "with memory capped at 1 GiB" do
      let(:cap) { { rlimit_as: 1 << 30, with: { "MALLOC_ARENA_MAX" => "2" } } }

      only_with "gem" do
        it "refuses an endless index" do
          server.on(/@acme/) { [200, ["1.0.0 |\n" * 8192].cycle(40_000)] }
          expect(refused("@acme/util", **cap)).to include "limit of 32 MiB"
        end

        it "refuses an index that inflates to 2 GiB" do
          server.on(/@acme/) { [200, Zlib.gzip("\n" * (8 << 20)) * 256, { "Content-Encoding" => "gzip" }] }
          expect(refused("@acme/util", **cap)).to include "limit of 32 MiB"
        end
      end

      it "refuses an endless chain of namespaces" do
        server.on(%r{/@n\d+/info/}) do |_, request|
          n = request.path[/\d+/].to_i + 1
          [200, "---\n1.0.0 @n#{n}/g#{n}:>= 0|checksum:#{"0" * 64}\n"] if n < 1000
        end
        expect(refused("@n0/g0", **cap)).to include "limit of 200 namespaces"
      end

      it "refuses an overlong name" do
        message = refused("@acme/#{"u" * 100_000}", **cap)
        expect(message).to include "longer than 512 bytes"
        expect(message.size).to be < 1000
      end
    end
  end
end
