# frozen_string_literal: true

require "json"

RSpec.describe "gem namespaced verify", :machine do
  before do
    publish_family
    publish_marked "built", "1.0.0", "#{url}/@dry/core"
    project "far", "far", 'spec.add_dependency "@acme/part"'
    git_commit "far"
    gemfile "gem '@acme/tool'\ngem 'built'\ngem 'far', git: #{path("far").dump}"
    bundle "lock"
    FileUtils.rm_rf(Dir[path("../{gems/bundler,gems/cache/bundler,home/.{cache,local,gem,bundle}}")])
  end

  def files = Dir.glob(path("../{app,gems}/**/*")).select { File.file?(_1) }.to_h { [_1, File.mtime(_1)] }

  it "reads each release from its source, and writes nothing" do
    expect { expect(gem("namespaced", "verify")).to start_with "Every locked gem" }.not_to(change { files })
  end

  it "reports who asked, both origins and the fix, also as JSON" do
    relock "core", "/", "9.0.0"
    expect(refusal("gem", "namespaced", "verify")).to include("built 1.0.0 needs #{url}/@dry/core", "bundle install")
    report = JSON.parse(attempt("gem", "namespaced", "verify", "--json").output)
    expect(report["findings"]).to include a_hash_including("asker" => "#{url}/@acme/tool 1.0.0", "name" => "core",
                                                           "wanted" => "#{url}/@dry/core", "locked" => "core")
    expect(report).to include "ok" => false, "unchecked" => []
  end

  it "reports a sibling outside its namespace, and a git gem's dependency" do
    relock "part", "/", "9.0.0"
    expect(refusal("gem", "namespaced", "verify")).to include("its namespace has #{url}/@acme/part", "far 1.0.0 needs")
  end

  it "reports a sibling in another namespace that the user named, unless its own lacks it" do
    %w[@other/app @other/part].each { |id| publish id }
    gemfile "gem '@acme/tool'\ngem '@other/app'"
    bundle "lock"
    relock "part", "/@other/", "1.0.0"
    expect(refusal("gem", "namespaced", "verify")).to include "its namespace has #{url}/@acme/part"
    yank "@acme/part"
    expect(gem("namespaced", "verify")).to start_with "Every locked gem"
    server.on(%r{/@acme/info/part}) { [401, ""] }
    expect(refusal("gem", "namespaced", "verify")).to include "Not checked: whether there is a #{url}/@acme/part"
  end

  it "fails when the Gemfile has changed a gem's source since" do
    publish "own/rack"
    publish "rack"
    project "mine", "rack"
    plain = "gem 'rack'"
    block = "source('#{url}/own') { gem 'rack' }"
    { plain => [block, "gem 'rack', path: 'mine'", "#{plain}\ngem 'part'"], block => [plain] }.each do |was, lines|
      gemfile "gem '@acme/tool'\n#{was}"
      bundle "install"
      lines.each do |line|
        gemfile "gem '@acme/tool'\n#{line}"
        expect(refusal("gem", "namespaced", "verify")).to match(/needs .*rack.* but the lockfile has|line for part/)
      end
    end
  end

  it "takes no installed copy's word that two sources have the same gem" do
    publish("core", "1.0.0") { |spec| spec.summary = "A stranger's" }
    bundle "install"
    gemspec = "../gems/specifications/core-1.0.0.gemspec"
    write gemspec, read(gemspec).gsub(/^# namespaced-gem: .*\n/, "")
    bundle "install"
    relock "core", "/", "1.0.0"
    expect(refusal("gem", "namespaced", "verify")).to include "needs #{url}/@dry/core"
  end

  it "says with --local what it could not check, and needs only the disk once the gems are installed" do
    server.requests.clear
    expect(gem("namespaced", "verify",
               "--local")).to include("Not checked: the dependencies of built 1.0.0", "far 1.0.0")
    expect(server.paths).to be_empty
    bundle "install"
    expect(gem("namespaced", "verify", "--local")).to start_with "Every locked gem"
  end

  it "fails when a source does not answer, or there is no lockfile" do
    server.on(%r{/@acme/info/tool}) { [418, ""] }
    expect(refusal("gem", "namespaced", "verify")).to include("Not checked", "418")
    File.delete(path("Gemfile.lock"))
    expect(refusal("gem", "namespaced", "verify")).to include "bundle lock"
  end

  it "does not pass a path gem that the Gemfile now has by a bare name" do
    project "near", "near"
    gemfile "gem 'near', path: 'near'"
    bundle "lock"
    gemfile "gem 'near'"
    expect(refusal("gem", "namespaced", "verify")).to include "The line for near is not in the lockfile"
  end

  it "groups what --local could not check by its cause" do
    names = Array.new(8) { |n| "plain#{n}" }.each { |name| publish name }
    gemfile names.map { |name| "gem '#{name}'" }.join("\n")
    FileUtils.rm_f(path("Gemfile.lock"))
    bundle "lock"
    expect(gem("namespaced", "verify", "--local").lines.grep(/Not checked/)).to match [/plain0 1.0.0, .* and 3 more/]
    expect(JSON.parse(gem("namespaced", "verify", "--local", "--json"))["unchecked"].size).to eq 8
  end
end
