# frozen_string_literal: true

RSpec.describe "A project with a section", :machine do
  include TeamProject

  it "has a section of twenty lines and its entries, and no other new file" do
    %w[@acme/part part].each { |id| publish id }
    publish "@acme/tool", "1.0.0", "part" => ">= 0"
    gemfile "gem '@acme/tool'"
    gem "namespaced", "init", "--server", url
    expect([section.lines.size - 4, Dir.children(path(".")).sort]).to match [be <= 20, %w[Gemfile Gemfile.lock]]
    expect_stock_to_agree do
      expect(bundled("Bundler.require; p defined?(Namespaced)")).to eq ["@acme/part 1.0.0", "@acme/tool 1.0.0", "nil"]
    end
    expect(server.paths(%r{namespaced-gem|\A/info/(tool|part)})).to be_empty
  end

  it "serves a built gem beside git and path gems" do
    %w[near far zed].each { |name| project name, name }
    git_commit "far"
    commit_project "gem 'near', path: 'near'\ngem 'zed', path: 'zed'\ngem 'far', git: '#{path("far")}'"
    expect_stock_to_agree { expect(required).to eq family }
  end

  it "is kept current by add, update and remove" do
    publish "@dry/types"
    commit_project
    bundle "add", "@dry/types"
    expect_stock_to_agree { expect(required("types")).to eq ["@dry/types 1.0.0"] }
    bundle "remove", "@dry/types"
    publish_built_family "2.0.0", "#{url}/@dry/types ~> 1.0"
    bundle "update", "tool"
    expect_stock_to_agree { expect(required).to include "@dry/types 1.0.0" }
    bundle "remove", "@acme/tool"
    expect([project_files.values.join,
            Dir.children(path("."))]).to match [/\A(?!.*(part|types|core))/m, all(include("Gemfile"))]
    gem "namespaced", "init", "--check"
  end

  it "changes neither file when the Gemfile cannot be written" do
    require_relative "../support/system_fault"
    skip "faults are made with glibc's loader" unless RUBY_PLATFORM.match?(/linux(-gnu)?\z/)
    commit_project
    publish "@dry/types"
    write "Gemfile", "#{read("Gemfile")}gem '@dry/types'\n"
    [1, 2].each do |step|
      fault = SystemFault.env(path("Gemfile*"), step, Errno::ENOSPC)
      expect { expect(refusal("bundle", "lock", with: fault)).to include "Nothing" }.not_to(change { project_files })
    end
  end

  it "prints the lockfile as it is stored, and keeps another Bundler's version in it" do
    commit_project
    expect(bundle("lock", "--print")).to end_with lockfile
    write "Gemfile.lock", lockfile.sub(/^(BUNDLED WITH\n +\d+\.\d+)\..*/, '\1.0').gsub("\n", "\r\n")
    env["BUNDLER_VERSION"] = bundler_version.to_s
    expect { gem "namespaced", "init" }.not_to(change { project_files })
  end

  it "gives its lines their askers' groups and platforms" do
    publish_built_family
    gemfile "group(:test, :ci) { gem '@acme/tool', platforms: :ruby }"
    gem "namespaced", "init"
    expect(section.tr('"', "'")).to include "gem 'core', require: false, groups: %i[ci test], platforms: :ruby"
    expect_stock_to_agree("BUNDLE_WITHOUT" => "test:ci") { expect(installed).to be_empty }
  end

  it "serves a branch that was not taken, a computed name and a file that was not read" do
    %w[@dry/types @dry/maybe @acme/lint].each { |id| publish id }
    write "ci.rb", "gem '@dry/maybe'\n"
    commit_project "gem '@acme/' + 'lint'\nif ENV['CI']\n  gem '@dry/types'\n  eval_gemfile 'ci.rb'\nend"
    in_clone("CI" => "1") do
      bundle "install"
      expect(bundled).to include "@dry/types 1.0.0", "@dry/maybe 1.0.0", "@acme/lint 1.0.0"
    end
  end

  it "lets a line in such a branch take the place of a listed one" do
    commit_project "gem '@acme/part', '~> 1.0' if ENV['CI']"
    in_clone("CI" => "1") { expect(bundle("install")).not_to include "more than once" }
  end

  it "takes a URI name from its namespace wherever it is no path gem" do
    publish "@own/lint"
    publish "lint", "9.0.0"
    project "lint", "lint"
    env["LINT"] = "lint"
    commit_project "gem '@own/lint', path: ENV['LINT']"
    expect_stock_to_agree("LINT" => "lint") { expect(required("lint")).to eq ["lint local"] }
    in_clone { expect(bundle("install") && required("lint")).to eq ["@own/lint 1.0.0"] }
  end

  it "carries the default source's cooldown, and a block's own" do
    skip "this Bundler has no cooldown" unless cooldown?
    publish "@own/lint"
    publish_built_family
    write "Gemfile",
          "source '#{url}', cooldown: 7\ngem '@acme/tool'\nsource('#{url}/@own', cooldown: 0) { gem '@own/lint' }"
    gem "namespaced", "init"
    days = "Bundler.definition.sources.rubygems_sources.each { p [_1.to_lock[/@.../], *_1.remote_cooldowns.values] }"
    expect_stock_to_agree do
      expect(bundled(days)).to contain_exactly '["@acm", 7]', '["@dry", 7]', '["@own", 0]', "[nil, 7]"
    end
  end

  it "works under a Gemfile that wraps `gem` with an alias, and prints no warning" do
    commit_project
    wrapper = "Bundler::Dsl.class_eval { alias_method :earlier, :gem; def gem(*all) = earlier(*all) }"
    write "Gemfile", read("Gemfile").sub(/^gem /) { "#{wrapper} unless respond_to?(:earlier)\ngem " }
    in_clone do
      bundle "install"
      expect(run("ruby", "-w", "-rbundler/setup", "-e",
                 "Bundler.definition(true)")).not_to match(/Gemfile:\d+: warning/)
    end
  end

  it "stops a release before 0.5.0, which would write another lockfile" do
    commit_project
    write "earlier.rb", "require 'bundler'\nBundler::Dsl.define_method(:namespaced_server) { |*| nil }\n"
    in_clone("RUBYOPT" => "-r./earlier.rb") { expect(refusal("bundle", "install")).to include "Upgrade namespaced-gem" }
  end

  context "without the plugin" do
    before { commit_project }

    it "stops at a name that it does not list, and asks no server" do
      write "Gemfile", "#{read("Gemfile")}gem '@dry/types'\n"
      in_clone { expect(refusal("bundle", "install")).to include "@dry/types", "gem namespaced init" }
      expect(server.paths(/types/)).to be_empty
    end

    { "another gem" => "URL/@dry/types", "a namesake" => "URL/@other/core" }.each do |what, name|
      it "stops at a release that names #{what}" do
        %w[@dry/types @other/core].each { |id| publish id }
        publish_built_family "1.1.0", name.sub("URL", url)
        in_clone { expect(refusal("bundle", "update", "tool")).to include "tool", "gem namespaced init" }
      end
    end

    it "does not move a gem that its namespace has lost" do
      yank "@acme/part"
      in_clone { expect { attempt "bundle", "lock", "--update" }.not_to(change { lockfile }) }
    end

    it "survives bundle add and bundle remove" do
      publish "rack"
      expect { %w[add remove].each { |command| by_teammate command, "rack" } }.not_to(change { section })
      gem "namespaced", "init", "--check"
    end
  end
end
