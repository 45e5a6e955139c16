# frozen_string_literal: true

RSpec.describe "A gem whose allowed_push_host is a namespace", :machine do
  let(:host) { "spec.metadata['allowed_push_host'] = '#{url}/@acme'" }
  let(:right) { ["@acme/part 1.0.0", "rack 1.0.0", "mine local"] }

  before do
    %w[@acme/part rack].each { |id| publish id }
    %w[part core mine].each { |name| publish name, "9.0.0" }
    project "mine", "mine", "#{host}\n%w[part rack].each { spec.add_dependency _1 }", requires: %w[part rack]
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
    project ".", "first", "spec.metadata['allowed_push_host'] = '#{url}/@new'; spec.add_dependency 'rack'"
    gemfile "gemspec"
    bundle "install"
    expect(bundled("require 'rack'")).to eq ["rack 1.0.0"]
  end

  with_both_tools do
    it "is plain when it is downloaded from elsewhere" do
      server.add(nil, File.binread(build("mine")))
      install "mine:1.0.0"
      expect(required("mine").first).to eq "part 9.0.0"
    end
  end
end
