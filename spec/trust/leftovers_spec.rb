# frozen_string_literal: true

RSpec.describe "A namespace's package that Bundler has not installed", :machine do
  def cache = Dir.children(path("../gems/cache")).grep_v(/\Anamespaced-gem-/)

  # Its extension runs +code+.
  def project_with(code)
    publish("@acme/util") do |spec, files|
      spec.extensions = ["extconf.rb"]
      files["extconf.rb"] = "#{code}\nFile.write('Makefile', 'all install clean:')"
    end
    gemfile "gem '@acme/util'"
  end

  before { publish "util" }

  it "goes when the install has failed" do
    project_with "abort"
    attempt "bundle", "install"
    expect(cache).to be_empty
  end

  it "is replaced by gem install after bundle cache --no-install" do
    project_with ""
    bundle "cache", "--no-install"
    gem "install", "util"
    expect(loaded("util")).to eq ["util 1.0.0"]
  end

  { "gem install" => %w[gem install util], "a plain project" => %w[env BUNDLE_GEMFILE=Plain bundle install] }
    .each do |who, command|
    it "is replaced by #{who} after the install was killed" do
      project_with "Process.kill(:KILL, Process.ppid) if ENV['STOP']"
      gemfile "gem 'util'", "Plain"
      attempt "bundle", "install", with: { "STOP" => "1" }
      expect(cache).to include "util-1.0.0.gem"
      run(*command)
      expect(loaded("util")).to eq ["util 1.0.0"]
    end
  end

  it "is not installed as the plain gem by an install that runs at the same time" do
    project_with "File.write('#{path("started")}', '')\nsleep 0.05 until File.exist?('#{path("go")}')"
    first = machine.start("bundle", "install", %i[out err] => File::NULL)
    sleep 0.05 until File.exist?(path("started"))
    server.requests.clear
    second = Thread.new { attempt("gem", "install", "util") }
    sleep 0.05 until server.paths.include?("/info/util") || !second.alive?
    write "go", ""
    Process.wait(first)
    expect([second.value.status.success?, bundled]).to eq [false, ["@acme/util 1.0.0"]]
  end
end
