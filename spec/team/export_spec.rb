# frozen_string_literal: true

RSpec.describe "gem namespaced export", :machine do
  include TeamProject

  before do
    %w[@acme/lint @dry/core @dry/types].each { |id| publish id }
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
    write "Plain", "# caf\xE9\nsource '#{url}'".b
    readable = machine.without_plugin { attempt("bundle", "lock", with: { "BUNDLE_GEMFILE" => "Plain" }) }
    skip "this Bundler cannot read it either" unless readable.status.success?
    gem "namespaced", "export"
    expect(read("Gemfile").b).to start_with("# caf\xE9\n".b).and include("gem 'tool'")
  end

  it "refuses a branch that was not taken" do
    gemfile "gem '@acme/tool'\ngem '@dry/types' if ENV['NEXT']"
    expect { expect(refusal("gem", "namespaced", "export")).to include "does not run here", "gem namespaced init" }
      .not_to(change { read("Gemfile") })
  end

  it "leaves both sides of a dual-boot project working" do
    File.symlink("Gemfile", path("Gemfile.next"))
    bundle "install", "--gemfile", "Gemfile.next"
    gem "namespaced", "export"
    expect_stock_to_agree "BUNDLE_GEMFILE" => "Gemfile.next"
  end

  it "is kept current by Bundler's commands, and has no table" do
    gem "namespaced", "export"
    publish_marked "@acme/tool", "2.0.0", "#{url}/@dry/types"
    bundle "update", "tool"
    gem "namespaced", "export", "--check"
    expect(section).not_to include "namespaced["
    expect_stock_to_agree { expect(required("types")).to eq ["@dry/types 1.0.0"] }
  end

  it "gives a path gem's sibling a line, since the gem loses its namespace" do
    publish "lint", "9.0.0"
    project "near", "near", "spec.add_dependency 'lint'", requires: %w[lint]
    gemfile "gem '@acme/near', path: 'near', group: :test"
    gem "namespaced", "export"
    expect_stock_to_agree { expect(required("near")).to eq ["@acme/lint 1.0.0", "near local"] }
  end

  it "keeps what another Bundler plugin adds to the Gemfile" do
    publish "extra"
    code = "Bundler::Dsl.prepend(Module.new { def to_definition(*) = (eval_gemfile(File.expand_path('more.rb')) " \
           "unless is_a?(Bundler::Plugin::DSL) || dependencies.any? { _1.name == 'extra' }; super) })"
    publish("inject") { |_, files| files.merge!("plugins.rb" => "", "inject.rb" => code) }
    write "more.rb", "gem 'extra'"
    write "Gemfile", "#{read("Gemfile")}plugin 'inject'\n" \
                     "folder = Bundler::Plugin.installed?('inject')\nrequire \"\#{folder}/inject\" if folder"
    bundle "install"
    expect { gem "namespaced", "export" }.not_to(change { locked["/"].grep(/extra/) }.from(%w[extra-1.0.0]))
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
