# frozen_string_literal: true

RSpec.describe "gem namespaced init", :machine do
  include TeamProject

  before do
    publish "@acme/util"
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
      expect(refusal("bundle", "check")).to include "bundle install"
      bundle "install"
      server.requests.clear
      bundle "install"
      expect(run("ruby", "-e", "require 'bundler/setup'; require 'util'")).to eq "@acme/util 1.0.0\n"
      expect(bundled + server.paths + Dir.children(path("../site"))).to eq ["@acme/util 1.0.0"]
    end
  end

  it "states a server for one namespace" do
    other = another_server
    other.publish "@acme/util", "2.0.0"
    gem "namespaced", "init", "--server", other.url, "--namespace", "@acme"
    teammate do
      bundle "install"
      expect(bundled).to eq ["@acme/util 2.0.0"]
    end
    expect(server.paths(/util/)).to be_empty
  end

  it "keeps a Gemfile's line ends, byte order mark and magic comment" do
    write "Gemfile", "\uFEFF# frozen_string_literal: true\r\nsource #{url.dump}\r\ngem '@acme/util'"
    gem "namespaced", "init"
    expect(read("Gemfile").b).to start_with("\uFEFF# frozen".b).and(satisfy { |text| !text.match?(/(?<!\r)\n/) })
    bundle "install"
    expect(bundled).to eq ["@acme/util 1.0.0"]
  end

  it "knows its own lines after a linter has changed their quotes" do
    gem "namespaced", "init", "--server", url
    write "Gemfile", read("Gemfile").tr('"', "'")
    expect(gem("namespaced", "init", "--check")).to include "up to date"
  end

  { "a comment and its line" => ["", "# Why.\ngem '@acme/util'\n"],
    "a block" => ["", "group :test do\n  gem '@acme/util'\nend\n"],
    "the end of the code" => ["", "gem '@acme/util'\n__END__\nnotes\n"],
    "a Latin-1 comment" => ["# encoding: iso-8859-1\n", "gem '@acme/util' # caf\xE9\n"],
    "one CRLF line" => ["", "gem '@acme/util'\r\ngem '@acme/util', require: true if false\n"] }
    .each do |kind, (head, body)|
    it "keeps every byte of a Gemfile with #{kind}" do
      write "Gemfile", "#{head}source '#{url}'\n#{body}"
      gem "namespaced", "init"
      expect(read("Gemfile").b).to start_with(head).and end_with(body.b)
      expect(read("Gemfile").b.count("\r")).to eq body.b.count("\r")
    end
  end

  it "keeps a link, the mode and the owner" do
    FileUtils.mv(path("Gemfile"), path("real"))
    File.symlink("real", path("Gemfile"))
    File.chmod(0o640, path("real"))
    File.chown(65_534, 65_534, path("real")) if Process.uid.zero?
    facts = -> { File.stat(path("real")).then { [_1.mode, _1.uid, _1.gid, File.symlink?(path("Gemfile"))] } }
    expect { gem "namespaced", "init" }.not_to change(&facts)
    expect(read("real")).to include "namespaced-gem init"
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

  it "writes in the Gemfile's own quotes" do
    gem "namespaced", "init", "--server", url
    expect(read("Gemfile")).not_to include "'"
  end

  it "serves a tool that has only the Gemfile and the lockfile" do
    gem "namespaced", "init", "--server", url
    teammate(%w[Gemfile Gemfile.lock]) do
      code = "puts Bundler::Definition.build('Gemfile', nil, {}).dependencies.map(&:name)"
      expect(run("ruby", "-rbundler", "-e", code)).to eq "util\n"
    end
  end

  it "moves the lines that stock Bundler lacks into the section" do
    gemfile "namespaced_server '#{url}'\nnamespaced_source ENV['HOME'] && '#{url}/own', for: '@own'\ngem '@acme/util'"
    gem "namespaced", "init"
    expect(own_lines).not_to include "namespaced_server '"
    expect_stock_to_agree
  end

  it "writes the table alone if it cannot lock, and says what to run" do
    server.on(/@acme/) { [503, ""] }
    output = gem("namespaced", "init", with: { "BUNDLE_RETRY" => "0" })
    expect([output, Dir.children(path("."))]).to match [/could not be locked.*gem namespaced init/, %w[Gemfile]]
    server.reset
    in_clone { expect(bundle("install") && bundled).to eq ["@acme/util 1.0.0"] }
  end

  it "writes no table that would move a locked gem unchecked" do
    bundle "lock"
    gone = another_server.tap(&:stop).url
    expect { refusal "gem", "namespaced", "init", "--server", gone, with: { "BUNDLE_RETRY" => "0" } }
      .not_to(change { project_files })
  end

  it "mends a section that has merge conflicts" do
    gemfile "gem '@acme/util'\n\n# Others."
    gem "namespaced", "init"
    write "base", read("Gemfile")
    { "one" => /^(?=gem )/, "two" => /\z/ }.each do |name, place|
      publish "@acme/#{name}"
      write "Gemfile", read("base").sub(place, "gem '@acme/#{name}'\n")
      bundle "lock"
      write name, read("Gemfile")
    end
    write "Gemfile", attempt("git", "merge-file", "-p", "one", "base", "two").output
    expect { gem "namespaced", "init" }.to change { section.include?("<<<<<<<") }.from(true).to(false)
    expect_stock_to_agree { expect(bundled.size).to eq 3 }
  end

  it "says so if a release needs the plugin on every machine" do
    publish "@acme/raw", "1.0.0", "@acme/util" => ">= 0"
    gemfile "gem '@acme/raw'"
    expect(gem("namespaced", "init")).to include "#{url}/@acme/raw 1.0.0 has URI names in its index entry"
  end
end
