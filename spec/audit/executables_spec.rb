# frozen_string_literal: true

RSpec.describe "An executable", :machine do
  before { publish_family }

  def wrapper(*arguments) = run(path("../gems/bin/tool"), *arguments).lines(chomp: true)

  it "gets its own gems, though every namesake has a higher version" do
    gem "install", "tool", "part", "core"
    gem "install", "@acme/tool"
    expect(wrapper).to eq family
    gem "pristine", "@acme/tool", "--only-executables"
    expect(wrapper("_1.0.0_")).to eq family
  end

  it "stops when only a namesake is left, and runs as before without the plugin" do
    gem "install", "@acme/tool"
    gem "install", "core"
    gem "uninstall", "-I", "-x", "@dry/core"
    expect(refusal(path("../gems/bin/tool"))).to include("#{url}/@dry/core", "gem install #{url}/@acme/tool")
    expect(machine.without_plugin { wrapper }).to include "core 9.0.0"
  end

  %w[path git].each do |kind|
    it "of a #{kind} gem is installed in a plain project" do
      project "own", "own", 'spec.executables = ["own"]'
      write "own/bin/own", "require 'own'"
      git_commit "own"
      gemfile "gem 'own', #{kind}: #{path("own").dump}"
      bundle "install"
      expect(bundle("exec", "own")).to eq "own local\n"
    end
  end

  context "under gem exec" do
    before do
      skip "this RubyGems has no gem exec" unless attempt("gem", "help", "exec").output.include?("Usage: gem exec")
    end

    def exec(*arguments) = gem("exec", *arguments).lines(chomp: true).grep(/\A\S+ \d\.0\.0\z/)

    it "gets its own gems, and a plain name gets the plain gem" do
      gem "install", "part", "core"
      purl = "pkg:gem/@acme/tool?repository_url=#{url}"
      expect([exec("@acme/tool"), exec("--conservative", purl)]).to all(eq(family))
      publish "@acme/part", "10.0.0"
      publish "app", "1.0.0", "part" => ">= 0"
      gem "install", "@acme/part"
      expect(exec("--conservative", "tool") + exec("app")).to eq ["tool 9.0.0", "part 9.0.0", "app 1.0.0"]
    end
  end

  it "activates a gem by its URI name with its own dependencies" do
    gem "install", "tool", "part", "core"
    gem "install", "@acme/tool"
    program = "require 'namespaced/gem'; 2.times { gem '@acme/tool' }; require 'tool'"
    expect(run("ruby", "-e", program).lines(chomp: true)).to eq family
    expect(attempt("ruby", "-e", "gem 'core'; #{program}").output).to include "needs #{url}/@dry/core, but core"
  end
end
