# frozen_string_literal: true

RSpec.describe "A gem whose allowed_push_host is a namespace", :machine do
  let(:host) { "spec.metadata['allowed_push_host'] = '#{url}/@acme'" }
  let(:right) { ["@acme/part 1.0.0", "flat 1.0.0", "mine local"] }

  before do
    %w[@acme/part flat].each { |id| publish id }
    %w[part core mine].each { |name| publish name, "9.0.0" }
    project "mine", "mine", "#{host}\n%w[part flat].each { spec.add_dependency _1 }", requires: %w[part flat]
  end

  def build(name)
    gem "build", "#{name}.gemspec", "--output", path("../#{name}.gem"), chdir: path(name)
    path("../#{name}.gem")
  end

  ["gemspec path: 'mine'", "gem 'mine', path: 'mine'", "gem 'mine', git: File.expand_path('mine')"].each do |line|
    it "gets its users' plain dependencies with #{line}" do
      git_commit "mine"
      gemfile line
      bundle "install"
      expect(bundled("require 'mine'")).to eq right
      expect { bundle "install", with: { "BUNDLE_FROZEN" => "true" } }.not_to(change { lockfile })
    end

    it "leaves a stranger's gem that stock Bundler has locked with #{line}" do
      git_commit "mine"
      gemfile line
      machine.without_plugin { bundle "install" }
      expect(refusal("bundle", "install", with: { "BUNDLE_FROZEN" => "true" })).to include "#{url}/@acme/part"
      bundle "install"
      expect(bundled("require 'mine'")).to eq right
    end
  end

  it "takes a plain dependency that its Gemfile names from there" do
    gemfile "gemspec path: 'mine'\ngem 'part'"
    bundle "install"
    expect(bundled("require 'part'")).to eq ["part 9.0.0"]
  end

  it "installs while its namespace does not exist yet" do
    project ".", "first", "spec.metadata['allowed_push_host'] = '#{url}/@new'; spec.add_dependency 'flat'"
    gemfile "gemspec"
    bundle "install"
    expect(bundled("require 'flat'")).to eq ["flat 1.0.0"]
  end

  with_both_tools do
    it "is plain when it is downloaded from elsewhere" do
      server.add(nil, File.binread(build("mine")))
      install "mine:1.0.0"
      expect(required("mine").first).to eq "part 9.0.0"
    end
  end

  it "gets its users' plain dependencies from gem install -g" do
    write "gem.deps.rb", "gem 'mine', path: 'mine'"
    gem "install", "-g", "gem.deps.rb"
    expect(installed).to eq %w[flat-1.0.0 part-1.0.0]
  end

  it "is that namespace's gem when its file is installed" do
    gem "install", build("mine")
    expect([loaded("mine"), gem("namespaced", "list")]).to match [right, include("#{url}/@acme/mine")]
  end

  it "does not guess offline whether its namespace has a plain dependency" do
    gem "install", "part", "flat"
    expect(refusal("gem", "install", "--local", build("mine"))).to include "without --local"
    gem "install", build("mine")
    gem "install", "--local", build("mine")
    expect(gem("namespaced", "list")).to include "#{url}/@acme/part"
  end

  %w[@acme/core core].product([%w[core web], %w[web core]]) do |written, order|
    it "installs the files #{order.join(" and ")} before either is published, where web needs #{written}" do
      project "core", "core", host
      project "web", "web", "#{host}; spec.add_dependency '#{written}'", requires: %w[core]
      gem "install", *order.map { |name| build(name) }
      expect([loaded("web"), installed]).to eq [["core local", "web local"], %w[core-1.0.0 web-1.0.0]]
    end
  end

  it "replaces its own release with rake install, but not a stranger's gem" do
    project "core", "core", host
    server.add("@acme", File.binread(build("core")))
    gem "install", "@acme/core"
    write "core/lib/core.rb", "puts 'edited'"
    write "core/Rakefile", "require 'bundler/gem_tasks'"
    run "rake", "install", chdir: path("core")
    expect(loaded("core")).to eq ["edited"]
    publish "core"
    gem "install", "core:1.0.0", "--force"
    expect(refusal("gem", "install", build("core"))).to include "a different gem"
  end

  it "has a reminder with its URI name" do
    project "web", "web", "#{host}; spec.add_dependency '@acme/part'"
    expect(Gem::Package.new(build("web")).spec.post_install_message).to include "gem install #{url}/@acme/web "
  end

  it "works in a repository with its siblings, whose packages install once they are pushed in order" do
    project "core", "core", host
    project "web", "web", "#{host}; spec.add_dependency '@acme/core'", requires: %w[core]
    gemfile "gem 'core', path: 'core'\ngem 'web', path: 'web'"
    bundle "install"
    expect(bundled).to eq ["core local", "web local"]
    %w[core web].each { |name| server.add("@acme", File.binread(build(name))) }
    gem "install", "@acme/web"
    expect(installed).to eq %w[core-1.0.0 web-1.0.0]
  end
end
