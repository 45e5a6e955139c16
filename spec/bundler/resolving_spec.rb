# frozen_string_literal: true

RSpec.describe "bundle install", :machine do
  before { %w[@acme/util @acme/lint @acme/quiet].each { |id| publish id } }

  it "takes runtime and development dependencies from a gemspec, with its options" do
    project "gems", "mine", <<~RUBY, requires: %w[util]
      spec.add_dependency "@acme/util"
      spec.add_development_dependency "pkg:gem/@acme/lint", "~> 1.0"
    RUBY
    project "gems", "other"
    gemfile 'gemspec path: "gems", name: "mine", development_group: :ci'
    bundle "install", with: { "BUNDLE_WITHOUT" => "ci" }
    expect(installed).to eq %w[util-1.0.0]
    bundle "install"
    expect(bundled("Bundler.require(:default, :ci)")).to eq ["@acme/util 1.0.0", "mine local", "@acme/lint 1.0.0"]
  end

  it "locks a gem once when the Gemfile repeats a development dependency" do
    project ".", "mine", 'spec.add_development_dependency "@acme/lint", "~> 1.0"'
    gemfile "gemspec\ngem '@acme/lint', '~> 1.0', group: :test"
    bundle "install"
    expect(lockfile[/^DEPENDENCIES\n(.*?)\n\n/m, 1].lines(chomp: true)).to eq ["  lint (~> 1.0)!", "  mine!"]
    next if bundler_version < Gem::Version.new("2.6.7")

    code = "p Bundler.definition.dependencies.select { _1.name == 'lint' }.map(&:groups)"
    expect(run("ruby", "-rbundler/setup", "-e", code)).to eq "[[:test]]\n"
  end

  it "lets the project's own gemspec settle other gems' plain dependencies" do
    publish "app", "1.0.0", "util" => ">= 0"
    publish "util", "9.0.0"
    project ".", "mine", 'spec.add_dependency "@acme/util"; spec.add_dependency "app"'
    gemfile "gemspec"
    bundle "install"
    expect(bundled("require 'app'")).to include "@acme/util 1.0.0"
  end

  it "keeps gem's options and blocks, also in eval_gemfile" do
    publish "@acme/jvm"
    write "more.rb", 'group(:test) { gem "@acme/lint", "~> 1.0" }'
    gemfile <<~RUBY
      gem "@acme/util"
      gem "@acme/quiet", require: false
      platforms(:jruby) { gem "@acme/jvm" }
      eval_gemfile "more.rb"
    RUBY
    bundle "install"
    expect(installed).to eq %w[lint-1.0.0 quiet-1.0.0 util-1.0.0]
    expect(bundled).to eq ["@acme/util 1.0.0"]
  end

  it "follows the dependencies of path and git gems, and runs offline afterwards" do
    project "near", "near", 'spec.add_dependency "@acme/util"', requires: %w[util]
    project "far", "far", 'spec.add_dependency "@acme/lint"', requires: %w[lint]
    git_commit "far"
    gemfile "gem 'near', path: 'near'\ngem 'far', git: #{path("far").dump}"
    bundle "install"
    server.requests.clear
    env["BUNDLE_FROZEN"] = "true"
    expect(bundled + server.paths).to eq ["@acme/util 1.0.0", "near local", "@acme/lint 1.0.0", "far local"]
  end

  it "finds a git gem's namespaces when nothing else names one" do
    project "far", "far", 'spec.add_dependency "@acme/lint"', requires: %w[lint]
    git_commit "far"
    gemfile "gem 'far', git: #{path("far").dump}"
    bundle "install"
    expect(bundled).to eq ["@acme/lint 1.0.0", "far local"]
  end

  ["util", "@acme/util"].each do |name|
    it "lets a path gem called #{name} override every origin" do
      publish "left", "1.0.0", "@a/util" => ">= 0"
      publish "right", "1.0.0", "http://127.0.0.1:1/@b/util" => ">= 0"
      project "util", "util"
      gemfile "gem 'left'\ngem 'right'\ngem '#{name}', path: 'util'"
      bundle "install"
      expect(bundled + server.paths(/util/)).to eq ["util local", "left 1.0.0", "right 1.0.0"]
    end
  end

  it "works in bundler/inline, the second time with no network" do
    publish "tool", "1.0.0", "@acme/util" => ">= 0"
    write "script.rb", "require 'bundler/inline'\ngemfile { source '#{url}'; gem 'tool'; gem '@acme/lint' }"
    run "ruby", "script.rb"
    server.requests.clear
    expect(run("ruby", "script.rb").lines(chomp: true).last(3) + server.paths)
      .to eq ["@acme/util 1.0.0", "tool 1.0.0", "@acme/lint 1.0.0"]
  end

  it "refuses a URI name with another :source" do
    gemfile "gem '@acme/util', source: '#{url}/@other'"
    expect(refusal("bundle", "install")).to include "Remove that option"
  end

  it "works when the Gemfile's only source is the namespace" do
    publish "@acme/tool", "1.0.0", "util" => ">= 0", "@acme/quiet" => ">= 0"
    write "Gemfile", "source '#{url}/@acme'\ngem '@acme/tool'\ngem 'lint'"
    2.times { bundle "install" }
    expect(locked).to eq "/@acme/" => %w[lint-1.0.0 quiet-1.0.0 tool-1.0.0 util-1.0.0]
  end

  it "works with no default source, and with gems that depend on Bundler" do
    publish "@acme/tool", "1.0.0", "util" => ">= 0", "bundler" => ">= 2"
    write "Gemfile", "gem '@acme/tool'\ngem 'bundler'"
    bundle "install"
    write "Gemfile", "gem '@acme/tool'\ngem '@acme/lint'"
    bundle "install"
    expect(bundled + server.paths(/bundler/)).to eq ["@acme/util 1.0.0", "@acme/tool 1.0.0", "@acme/lint 1.0.0"]
  end

  it "takes a default gem, and a gem from a server without namespaces", :without_rbs do
    version = Gem::Specification.default_stubs("shellwords-*.gemspec").first.version.to_s
    publish "shellwords", version
    publish "private/inner"
    publish "@acme/tool", "1.0.0", "shellwords" => ">= 0"
    publish("@acme/more") { |spec| spec.add_dependency "pkg:gem/inner?repository_url=#{url}/private" }
    gemfile "gem '@acme/tool'\ngem '@acme/more'"
    %w[install cache check].each { |command| bundle command }
    expect(locked).to include "/" => ["shellwords-#{version}"], "/private/" => %w[inner-1.0.0]
    expect(bundled("require 'inner'")).to eq ["private/inner 1.0.0"]
  end

  it "leaves a Gemfile's Bundler plugins working" do
    publish("helper") { |_, files| files["plugins.rb"] = "Bundler::Plugin.add_hook('after-install-all') { puts 'hi' }" }
    gemfile "plugin 'helper'\ngem '@acme/util'"
    bundle "cache"
    expect(bundle("install").lines(chomp: true)).to include "hi"
  end

  it "does not carry one project's declaration into another" do
    publish "app", "1.0.0", "util" => ">= 0"
    publish "util", "9.0.0"
    gemfile "gem 'app'\ngem '@acme/util'", "Other"
    bundle "install", "--gemfile", "Other"
    gemfile "gem 'app'\ngem '@acme/lint'"
    bundle "install"
    File.delete(path("Gemfile.lock"))
    expect(bundled("require 'app'")).to eq ["util 9.0.0", "app 1.0.0"]
  end

  context "with hand-written source blocks" do
    before do
      publish "@acme/tool", "1.0.0", "util" => ">= 0", "lint" => ">= 0"
      publish "app", "1.0.0", "util" => ">= 0"
      publish "lint", "9.0.0"
      publish "@other/extra"
    end

    let(:blocks) { "gem 'app'\ngem 'lint'\nsource('#{url}/@acme') { gem 'tool' }\n" }

    it "locks beside URI names what stock Bundler locks for blocks alone" do
      gemfile "#{blocks}source('#{url}/@other') { gem 'extra' }\nsource('#{url}/@acme') { gem 'quiet' }"
      bundle "lock", with: { "RUBYLIB" => nil }
      stock = lockfile
      File.delete(path("Gemfile.lock"))
      gemfile "gem '@acme/quiet'\n#{blocks}gem '@other/extra'"
      bundle "install"
      expect(lockfile).to eq stock
    end

    it "fails as stock Bundler does when blocks alone cannot be resolved" do
      gemfile "#{blocks}source('#{url}/@other') { gem 'extra', '> 9' }"
      outcome = -> { attempt("bundle", "lock").then { |it| [it.status.exitstatus, it.output[/Could not find.*/m]] } }
      expect(outcome.call).to eq(machine.without_plugin(&outcome)).and match [7, /extra/]
    end

    it "never loads the native library for blocks alone" do
      gemfile blocks
      bundle "install"
      expect(bundled("p $LOADED_FEATURES.grep(/namespaced_gem/)")).to eq ["[]"]
    end

    it "shares installed gems between a block and a URI name" do
      gem "install", "@acme/quiet"
      gemfile "source('#{url}/@acme') { gem 'quiet'; gem 'util' }"
      bundle "install"
      gemfile "gem '@acme/quiet'\ngem '@acme/util'"
      bundle "install"
      expect(bundled).to eq ["@acme/quiet 1.0.0", "@acme/util 1.0.0"]
      expect(server.paths(/\.gem\z/).size).to eq 2
    end
  end

  context "with a mirror" do
    let(:mirror) { another_server }

    before do
      mirror.publish "tool", "1.0.0", "@acme/util" => ">= 0"
      publish "tool", "1.0.0", "@acme/util" => ">= 0"
      mirror.publish "@acme/util", "2.0.0"
      mirror.publish "util", "9.0.0"
      gemfile 'gem "tool"'
    end

    it "applies it to a discovered source, and locks the source itself" do
      bundle "config", "set", "mirror.#{url}/@acme", "#{mirror.url}/@acme"
      bundle "install"
      expect([installed, server.paths(/acme/)]).to eq [%w[tool-1.0.0 util-2.0.0], []]
      expect(lockfile).to include "remote: #{url}/@acme/"
    end

    it "keeps the namespace on a mirror of everything" do
      bundle "config", "set", "mirror.all", mirror.url
      bundle "install"
      expect(installed).to eq %w[tool-1.0.0 util-2.0.0]
    end
  end
end
