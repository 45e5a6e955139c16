# frozen_string_literal: true

RSpec.describe "gem namespaced export", :machine do
  before do
    %w[@acme/lint @dry/core @dry/types].each { |id| publish id }
    [package, Machine.package(nil)].each { |file| server.add(nil, File.binread(file)) }
    publish_marked "@acme/tool", "1.0.0", "#{url}/@dry/core"
    gemfile "gem '@acme/tool', '>= 1' # why\ngroup :test do\n  gem('@acme/lint',\n      require: false)\nend"
    bundle "install"
  end

  it "keeps options, comments and versions, and gives stock Bundler the same lockfile" do
    publish "@dry/core", "2.0.0"
    gem "namespaced", "export"
    expect(read("Gemfile")).to include("gem 'tool', '>= 1', source: '#{url}/@acme' # why", "gem('lint', source:")
    expect(locked).to include "/@dry/" => %w[core-1.0.0]
    exported = lockfile
    bundle "install"
    expect(lockfile).to eq exported
    teammate do
      expect(bundle("install", with: { "BUNDLE_PATH" => "vendor" })).not_to include "were not installed"
      expect(lockfile).to eq exported
      bundle "lock", "--update", "core"
      expect(locked).to include "/@dry/" => %w[core-2.0.0]
    end
  end

  it "fails --check until the section follows an update" do
    gem "namespaced", "export"
    gem "namespaced", "export", "--check"
    publish_marked "@acme/tool", "2.0.0", "#{url}/@dry/types"
    teammate_lockfile = nil
    teammate do
      bundle "lock", "--update", "tool"
      teammate_lockfile = lockfile
    end
    write "Gemfile.lock", teammate_lockfile
    expect(refusal("gem", "namespaced", "export", "--check")).to include "gem namespaced export"
    gem "namespaced", "export"
    expect(locked).to include "/@dry/" => %w[types-1.0.0]
  end

  it "keeps a comment that is not in UTF-8" do
    write "Gemfile", "# caf\xE9\n#{read("Gemfile")}".b
    skip "this Bundler cannot read it either" unless attempt("bundle", "check").status.success?
    gem "namespaced", "export"
    expect(read("Gemfile").b).to start_with("# caf\xE9\n".b).and include("gem 'tool'")
  end

  it "refuses a branch that was not taken" do
    gemfile "gem '@acme/tool'\ngem '@dry/types' if ENV['NEXT']"
    expect { expect(refusal("gem", "namespaced", "export")).to include "Gemfile:3 does not run here" }
      .not_to(change { read("Gemfile") })
  end

  it "leaves both sides of a dual-boot project working, or changes nothing" do
    File.symlink("Gemfile", path("Gemfile.next"))
    bundle "install", "--gemfile", "Gemfile.next"
    expect { expect(refusal("gem", "namespaced", "export")).to include "Gemfile.next.lock" }
      .not_to(change { read("Gemfile") })
  end

  it "minds the lockfile of a Gemfile that evaluates this one, and of no other" do
    write "Gemfile.next", "eval_gemfile 'Gemfile'\n"
    bundle "install", "--gemfile", "Gemfile.next"
    expect(refusal("gem", "namespaced", "export")).to include "Gemfile.next.lock"
    write "Gemfile.next", "eval_gemfile 'Gemfile_shared'\n"
    expect { gem "namespaced", "export" }.to(change { read("Gemfile") })
  end

  it "removes the loader with the last Gemfile that needs it" do
    gem "namespaced", "init", "--vendor"
    FileUtils.cp(path("Gemfile"), path("edge.gemfile"))
    gem "namespaced", "export"
    expect { gem "namespaced", "export", with: { "BUNDLE_GEMFILE" => "edge.gemfile" } }
      .to change { File.exist?(path("Gemfile.namespaced")) }.from(true).to(false)
  end

  it "writes the lockfile that the Gemfile names" do
    skip "this Bundler has no lockfile line" if bundler_version < Gem::Version.new("4")
    FileUtils.mv(path("Gemfile.lock"), path("own.lock"))
    write "Gemfile", "lockfile 'own.lock'\n#{read("Gemfile")}"
    gem "namespaced", "export"
    expect([read("own.lock"), Dir[path("Gemfile.lock")]]).to match [/^  core!$/, []]
  end

  it "names what it cannot convert, and changes nothing" do
    gemfile '%w[lint].each { |name| gem "@acme/#{name}" }' # rubocop:disable Lint/InterpolationCheck
    expect { expect(refusal("gem", "namespaced", "export")).to include %(gem "lint", source: "#{url}/@acme") }
      .not_to(change { [read("Gemfile"), lockfile] })
  end

  it "refuses a URI name in a file that this machine does not evaluate" do
    write "Gemfile.ci", "gem '@dry/types'\n"
    write "Gemfile", "#{read("Gemfile")}eval_gemfile 'Gemfile.ci' if ENV['ELSEWHERE']\n"
    expect(refusal("gem", "namespaced", "export")).to include "Nothing was changed", "Gemfile.ci"
  end

  it "installs a built gem from its package where the plugin is installed, without the reminder" do
    gem "namespaced", "export"
    exported = lockfile
    output = bundle("install", with: { "BUNDLE_PATH" => "vendor" })
    expect([output, lockfile]).to match [satisfy { !_1.include?("were not installed") }, exported]
    expect(bundle("exec", "tool", with: { "BUNDLE_PATH" => "vendor" })).to eq "@acme/tool 1.0.0\n"
  end
end
