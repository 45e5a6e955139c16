# frozen_string_literal: true

RSpec.describe "gem namespaced init", :machine do
  before do
    publish "@acme/util"
    server.add(nil, File.binread(package))
    gemfile 'gem "@acme/util"'
  end

  it "is suggested once, and changes nothing the second time" do
    expect(bundle("install")).to include "gem namespaced init"
    expect(bundle("install")).not_to include "gem namespaced init"
    gem "namespaced", "init", "--server", url
    expect { gem "namespaced", "init", "--server", url }.not_to(change { read("Gemfile") })
    expect { bundle "install" }.not_to(change { lockfile })
  end

  it "lets a fresh clone install frozen, and then run with no request" do
    gem "namespaced", "init", "--server", url
    bundle "install"
    teammate do
      env.merge!("NAMESPACED_GEM_SERVER" => another_server.url, "BUNDLE_FROZEN" => "true", "BUNDLE_PATH" => "vendor")
      expect(attempt("bundle", "exec", "ruby", "-e", "1").output).to include "bundle install"
      bundle "install"
      server.requests.clear
      bundle "install"
      expect(run("ruby", "-e", "require 'bundler/setup'; require 'util'")).to eq "@acme/util 1.0.0\n"
      expect(bundled + server.paths + Dir.children(path("../site"))).to eq ["@acme/util 1.0.0"]
    end
  end

  it "names the plugin's source, and a server for one namespace" do
    other = another_server
    other.add(nil, File.binread(package))
    other.publish "@acme/util", "2.0.0"
    gem "namespaced", "init", "--source", other.url, "--server", other.url, "--namespace", "@acme"
    teammate do
      bundle "install"
      expect(bundled).to eq ["@acme/util 2.0.0"]
    end
    expect(server.paths(/\.gem\z/)).to be_empty
  end

  it "keeps a Gemfile's line ends, byte order mark and magic comment" do
    write "Gemfile", "\uFEFF# frozen_string_literal: true\r\nsource #{url.dump}\r\ngem '@acme/util'"
    gem "namespaced", "init"
    expect(read("Gemfile").b).to start_with("\uFEFF# frozen".b).and(satisfy { |text| !text.match?(/(?<!\r)\n/) })
    bundle "install"
    expect(bundled).to eq ["@acme/util 1.0.0"]
  end

  it "refuses a bad server, and changes nothing" do
    expect { refusal "gem", "namespaced", "init", "--server", "nowhere" }.not_to(change { read("Gemfile") })
  end

  it "keeps the plugin out of the lockfile of a project with a built gem" do
    publish_marked "mine", "1.0.0", "#{url}/@acme/util"
    gemfile 'gem "mine"'
    bundle "install"
    expect(lockfile).not_to include "namespaced-gem"
    expect(server.paths(/namespaced-gem.*gem\z/)).to be_empty
    gem "uninstall", "namespaced-gem"
    expect(loaded("mine")).to eq ["mine 1.0.0"]
  end
end
