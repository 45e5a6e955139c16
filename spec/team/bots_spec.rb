# frozen_string_literal: true

RSpec.describe "An exported project", :machine do
  include PrivateServer

  def bot(*arguments) = machine.without_plugin { bundle "lock", "--update", *arguments }
  def platforms = lockfile[/^PLATFORMS\n( .*\n)*/]

  def round_trip
    expect do
      gem "namespaced", "export"
      gem "namespaced", "export", "--check"
      yield
      gem "namespaced", "import"
    end.not_to(change { locked })
  end

  before do
    publish "@acme/types"
    publish_marked "@acme/web", "1.0.0", "#{url}/@acme/types ~> 1.0"
    gemfile "gem '@acme/web'\ngem '@acme/types'"
  end

  [[], %w[arm64-darwin ruby]].each do |more|
    it "serves stock Bundler, and keeps the platforms #{more}" do
      bundle "lock", *(["--add-platform", *more] if more.any?)
      before = platforms
      round_trip do
        expect { bot }.not_to(change { lockfile })
        expect(platforms).to eq before
        gem "namespaced", "verify"
      end
    end
  end

  %w[install lock].each do |command|
    it "fails both checks, after bundle #{command}, when a bot breaks a requirement in a gem's metadata" do
      bundle command
      gem "namespaced", "export"
      publish "@acme/types", "2.0.0"
      bot "types"
      refusal "gem", "namespaced", "export", "--check"
      expect(refusal("gem", "namespaced", "verify")).to include "(~> 1.0), but the lockfile has 2.0.0", "bundle install"
      [%w[export], %w[export --check], %w[verify]].each { |arguments| gem "namespaced", *arguments }
      expect(locked["/@acme/"]).to include "types-1.0.0"
    end
  end

  context "when a bot takes a release that no longer names a gem of the section" do
    def update_tool(id, more = "")
      publish_marked id, "1.0.0", "#{url}/@dry/core"
      %w[@dry/core core].each { |core| publish core }
      gemfile "gem '@acme/types'\ngem '#{id}'\n#{more}"
      bundle "install"
      gem "namespaced", "export"
      publish id, "1.1.0", "core" => ">= 0"
      yield if block_given?
      machine.without_plugin { bundle "update", "tool", with: { "BUNDLE_PATH" => "../bot" } }
    end

    { "tool" => "core", "@acme/tool" => "core", "@own/tool" => "@own/core" }.each do |tool, core|
      it "does not let the old line stand for #{core} under #{tool}, and export mends it" do
        update_tool(tool) { publish "@own/core" }
        [%w[gem namespaced verify], %w[bundle install]].each do |command|
          expect(refusal(*command,
                         with: { "BUNDLE_FROZEN" => "true" })).to include "#{url}/@dry/core, which may be another"
        end
        refusal "gem", "namespaced", "export", "--check"
        [%w[export], %w[export --check], %w[verify]].each { |arguments| gem "namespaced", *arguments }
        bundle "install", with: { "BUNDLE_PATH" => "vendor/bundle" }
        expect(bundle("exec", "tool", with: { "BUNDLE_PATH" => "vendor/bundle" })).to start_with "#{core} 1.0.0"
      end
    end

    it "reports the conflict with a gem that still names it" do
      publish_marked "other", "1.0.0", "#{url}/@dry/core"
      update_tool "tool", "gem 'other'"
      refusal "gem", "namespaced", "verify"
      expect(refusal("gem", "namespaced", "export")).to include "Conflict", "#{url}/@dry/core"
    end
  end

  { "@corp" => -> { "#{corp_line}\ngem '@corp/auth'" }, "a purl" => -> { "gem 'pkg:gem/auth?repository_url=#{corp}'" } }
    .each do |way, lines|
    it "keeps the gems of #{way} at their server, and gets the names back from import" do
      gemfile instance_exec(&lines)
      name = read("Gemfile").lines.last
      bundle "lock"
      round_trip do
        expect(read("Gemfile")).to match(/gem .log., require: false/)
        expect { bot }.not_to(change { lockfile })
      end
      expect(read("Gemfile")).to include name
      bundle "install"
      expect(bundled).to eq corp_gems
    end
  end

  it "comes back from import with the lockfile that the Gemfile names" do
    skip "this Bundler has no lockfile line" if bundler_version < Gem::Version.new("4")
    write "Gemfile", "lockfile 'own.lock'\n#{read("Gemfile")}"
    bundle "install"
    expect { %w[export import].each { |command| gem "namespaced", command } }.not_to(change do
                                                                                       locked(read("own.lock"))
                                                                                     end)
    expect(Dir[path("Gemfile.lock")]).to be_empty
  end

  it "names the file in which a name stands that cannot be converted" do
    project "mine", "mine", "spec.add_development_dependency '@acme/types'"
    project "other", "other", "spec.add_dependency '@acme/types'"
    write "more.rb", "gem '@acme/' + 'types'"
    { "gemspec path: 'mine'" => "mine/mine.gemspec", "gem 'other', path: 'other'" => "other/other.gemspec",
      "eval_gemfile 'more.rb'" => "more.rb:1",
      "instance_eval File.read('more.rb'), 'more.rb'" => "more.rb:1" }.each do |line, place|
      gemfile line
      expect(refusal("gem", "namespaced", "export")).to include place
    end
    write "more.rb", "source('#{url}/@acme' + '') { gem 'types' }"
    gemfile "eval_gemfile 'more.rb'"
    expect(refusal("gem", "namespaced", "import")).to include "more.rb:1"
  end
end
