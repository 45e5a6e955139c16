# frozen_string_literal: true

RSpec.describe "gem install -g", :machine do
  before do
    %w[@acme/util @acme/lint @acme/jvm common].each { |id| publish id }
    publish "util", "9.0.0"
  end

  %w[gem.deps.rb Gemfile Isolate].each do |file|
    it "reads #{file} with groups and platforms, and honours its lockfile" do
      gemfile <<~RUBY, file
        gem "@acme/util"
        gem "common"
        group(:test) { gem "@acme/lint" }
        platforms(:jruby) { gem "@acme/jvm" }
      RUBY
      gem "install", "-g", "--without", "test"
      expect(locked(read("#{file}.lock"))).to eq "/" => %w[common-1.0.0], "/@acme/" => %w[util-1.0.0]
      publish "@acme/util", "2.0.0"
      gem "install", "-g", "--install-dir", "fresh"
      expect(installed("fresh")).to eq %w[common-1.0.0 lint-1.0.0 util-1.0.0]
      expect(server.paths(%r{\A/info/(util|lint|jvm)})).to be_empty
    end
  end

  it "finds a namespace that only a published gem names" do
    publish "tool", "1.0.0", "@acme/util" => ">= 0"
    gemfile "gem 'tool'", "gem.deps.rb"
    gem "install", "-g"
    expect(gem("install", "-g")).to include "Using util (1.0.0)"
    expect(loaded("tool")).to include "@acme/util 1.0.0"
  end

  it "follows a gemspec, and path and git gems" do
    project ".", "mine", 'spec.add_dependency "@acme/util"; spec.add_development_dependency "@acme/absent"'
    project "near", "near", 'spec.add_dependency "@acme/lint"'
    project "far", "far", 'spec.add_dependency "@acme/jvm"'
    git_commit "far"
    gemfile "gemspec\ngem 'near', path: 'near'\ngem 'far', git: #{path("far").dump}, ref: 'HEAD'", "gem.deps.rb"
    2.times { gem "install", "-g", "--without", "development" }
    expect(installed).to eq %w[jvm-1.0.0 lint-1.0.0 util-1.0.0]
    expect(read("gem.deps.rb.lock")).to include("GIT\n", "PATH\n", "      jvm\n")
  end

  it "lets its gemspec's name settle another gem's plain dependency" do
    publish "user", "1.0.0", "util" => ">= 0"
    project ".", "mine", 'Namespaced::Gem.add_namespaced_dependency(spec, "@acme/util")'
    gemfile "gemspec\ngem 'user'", "gem.deps.rb"
    gem "install", "-g"
    expect([installed, loaded("user")]).to eq [%w[user-1.0.0 util-1.0.0], ["@acme/util 1.0.0", "user 1.0.0"]]
  end

  it "keeps the namespace of a path gem with a URI name" do
    project "near", "near", 'spec.add_dependency "util"'
    gemfile "gem '@acme/near', path: 'near'", "gem.deps.rb"
    gem "install", "-g"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
  end

  it "follows a change of namespace, and forgets a removed gem" do
    publish "@other/util", "0.5.0"
    ["gem '@acme/util'\ngem '@acme/lint'", "gem '@other/util'"].each do |body|
      gemfile body, "gem.deps.rb"
      gem "install", "-g"
    end
    expect(locked(read("gem.deps.rb.lock"))).to eq "/@other/" => %w[util-0.5.0]
  end

  it "serves Gem.use_gemdeps and RUBYGEMS_GEMDEPS" do
    publish "tool", "1.0.0", "@acme/util" => ">= 0"
    gemfile "gem 'tool'\ngem '@acme/lint'", "gem.deps.rb"
    gem "install", "util"
    gem "install", "-g"
    expect(run("ruby", "-e", "Gem.use_gemdeps('gem.deps.rb'); require 'util'")).to eq "@acme/util 1.0.0\n"
    expect(run(path("../gems/bin/tool"), with: { "RUBYGEMS_GEMDEPS" => "-" })).to eq "@acme/util 1.0.0\ntool 1.0.0\n"
    expect(gem("install", "-g")).to include "Using util (1.0.0)"
  end

  it "takes a gem with a :source option from that source, and keeps it there" do
    publish "private/auth"
    server.on(%r{/private/\z}) { [200, ""] } # How RubyGems 3.3 tells that a source has a Compact Index.
    publish "auth", "9.0.0"
    gemfile "gem '@acme/util'\ngem 'auth', source: '#{url}/private/'\ngem 'common', source: '#{url}'", "gem.deps.rb"
    2.times { gem "install", "-g" }
    expect(locked(read("gem.deps.rb.lock")))
      .to eq "/" => %w[common-1.0.0], "/@acme/" => %w[util-1.0.0], "/private/" => %w[auth-1.0.0]
    expect(loaded("auth")).to eq ["private/auth 1.0.0"]
  end

  it "takes short names from the server that the file states" do
    other = another_server
    other.publish "@acme/util", "0.5.0"
    gemfile "namespaced_server '#{other.url}'\ngem '@acme/util'", "gem.deps.rb"
    gem "install", "-g"
    expect(loaded("util")).to eq ["@acme/util 0.5.0"]
  end
end
