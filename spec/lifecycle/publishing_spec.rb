# frozen_string_literal: true

RSpec.describe "gem build", :machine do
  def built(*arguments, **options)
    @output = gem "build", "mine.gemspec", *arguments, **options
    Gem::Package.new(path("mine-1.0.0.gem")).spec
  end

  it "moves namespaced dependencies into metadata as full URIs, and says so" do
    project ".", "mine", 'spec.add_dependency "@acme/util", ">= 1.0", "< 2"; spec.add_dependency "rake", "~> 13"
                          spec.add_development_dependency "pkg:gem/@acme/lint", "~> 3"'
    spec = built
    expect(spec.dependencies.map(&:name)).to eq %w[rake namespaced-gem]
    expect(spec.metadata).to eq "namespaced_dependencies" => "#{url}/@acme/util >= 1.0, < 2",
                                "namespaced_development_dependencies" => "#{url}/@acme/lint ~> 3"
    expect(@output).to include("Moved #{url}/@acme/util", "depends on namespaced-gem")
  end

  it "gives the same bytes each time, and through add_namespaced_dependency" do
    plain = 'spec.add_dependency "@acme/util", "~> 1.0"'
    helper = 'require "namespaced/gem"; Namespaced::Gem.add_namespaced_dependency(spec, "@acme/util", "~> 1.0")'
    packages = [plain, plain, helper].map do |line|
      project ".", "mine", "#{line}; spec.add_dependency 'rake', '~> 13'; spec.metadata = { 'a' => 'b' }"
      built(with: { "SOURCE_DATE_EPOCH" => "1700000000" })
      Digest::SHA256.file(path("mine-1.0.0.gem")).hexdigest
    end
    expect(packages.uniq.size).to eq 1
  end

  it "passes --strict, and signs" do
    key = OpenSSL::PKey::RSA.new(2048)
    write "key.pem", key.to_pem
    gem "cert", "--build", "fixture@example.com", "--private-key", "key.pem"
    gem "cert", "--add", "gem-public_cert.pem"
    project ".", "mine", <<~RUBY
      spec.add_dependency "@acme/util", "~> 1.0"
      spec.license = "MIT"
      spec.homepage = "https://example.com"
      spec.required_ruby_version = ">= 3"
      spec.signing_key = "key.pem"
      spec.cert_chain = ["gem-public_cert.pem"]
    RUBY
    built "--strict"
    gem "install", "mine-1.0.0.gem", "-P", "HighSecurity", "--ignore-dependencies"
    publish "@acme/util"
    expect(refusal("gem", "install", "@acme/util", "-P", "HighSecurity")).to match(/unsigned/i)
    expect(installed).to eq %w[mine-1.0.0]
  end

  it "splits a long list, which installs whole" do
    names = Array.new(30) { |n| "@acme/a-rather-long-name-#{n}" }.each { |name| publish name }
    project ".", "mine", names.map { |name| "spec.add_dependency #{name.dump}" }.join("\n")
    expect(built.metadata).to match "namespaced_dependencies" => anything, "namespaced_dependencies_2" => anything
    gem "install", "mine-1.0.0.gem"
    expect(installed.size).to eq 31
  end

  it "keeps raw names with NAMESPACED_GEM_KEEP_NAMES" do
    project ".", "mine", 'spec.add_dependency "@acme/util"'
    expect(built(with: { "NAMESPACED_GEM_KEEP_NAMES" => "1" }))
      .to have_attributes(metadata: {}, dependencies: [Gem::Dependency.new("@acme/util")])
  end

  it "refuses a near miss, and one name from two namespaces" do
    project ".", "mine", 'spec.add_development_dependency "@acme"'
    expect(refusal("gem", "build", "mine.gemspec")).to include "@acme/GEM"
    project ".", "mine", 'spec.add_dependency "@a/util"; spec.add_dependency "@b/util"'
    expect(refusal("gem", "build", "mine.gemspec")).to include("@a/util", "@b/util")
    expect(Dir[path("*.gem")]).to be_empty
  end

  it "works through Bundler's rake build" do
    project ".", "mine", 'spec.add_dependency "@acme/util"'
    write "Rakefile", 'require "bundler/gem_tasks"'
    run "rake", "build"
    expect(Gem::Package.new(path("pkg/mine-1.0.0.gem")).spec.metadata).to include "namespaced_dependencies"
  end

  it "leaves out the stand-in from init" do
    project ".", "mine", "spec.files = Dir['{lib,vendor}/**/*'].select { File.file?(_1) }"
    publish_marked "tool", "1.0.0", "#{url}/@acme/util"
    publish "@acme/util"
    gemfile "gemspec\ngem 'tool'"
    gem "namespaced", "init"
    expect([built.files, Dir.children(path("vendor"))]).to eq [%w[lib/mine.rb], %w[namespaced-gem.gemspec]]
  end

  it "is repeated by gem rebuild with a URI name" do
    skip "this RubyGems has no such command" unless gem("help", "commands").match?(/^ +rebuild/)
    project ".", "mine", 'spec.add_dependency "@acme/util"'
    built
    server.add("@acme", File.binread(path("mine-1.0.0.gem")))
    FileUtils.rm(path("mine-1.0.0.gem"))
    publish "mine"
    expect(gem("rebuild", "@acme/mine", "1.0.0")).to include "SUCCESS"
  end

  [%w[yank -v 1.0.0], %w[owner]].each do |command, *options|
    it "sends nothing for gem #{command} with a URI name, and gives the host" do
      settings = { "RUBYGEMS_HOST" => url, "GEM_HOST_API_KEY" => "key" }
      expect(refusal("gem", command, "@acme/util", *options, with: settings)).to include "util --host #{url}/@acme"
      expect(server.paths).to be_empty
    end
  end
end
