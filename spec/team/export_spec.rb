# frozen_string_literal: true

RSpec.describe "gem namespaced export", :machine do
  before do
    %w[@acme/lint @dry/core @dry/types].each { |id| publish id }
    server.add(nil, File.binread(package))
    publish_marked "@acme/tool", "1.0.0", "#{url}/@dry/core"
    gemfile "gem '@acme/tool', '>= 1' # why\ngroup :test do\n  gem('@acme/lint',\n      require: false)\nend"
    bundle "install"
  end

  it "keeps options, comments and versions, and gives stock Bundler the same lockfile" do
    publish "@dry/core", "2.0.0"
    gem "namespaced", "export"
    expect(read("Gemfile")).to include("gem 'tool', '>= 1', source: '#{url}/@acme' # why", "require: false, source:")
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

  it "names what it cannot convert, and changes nothing" do
    gemfile '%w[lint].each { |name| gem "@acme/#{name}" }' # rubocop:disable Lint/InterpolationCheck
    expect { expect(refusal("gem", "namespaced", "export")).to include %(gem "lint", source: "#{url}/@acme") }
      .not_to(change { [read("Gemfile"), lockfile] })
  end
end
