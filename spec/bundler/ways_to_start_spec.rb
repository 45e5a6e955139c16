# frozen_string_literal: true

RSpec.describe "However Bundler is started", :machine do
  def records = installed.select { read("../gems/specifications/#{_1}.gemspec").include?("# namespaced-gem: origin") }
  def nested(line) = bundle("exec", "ruby", "-e", "exit system(#{line.dump})")

  before do
    publish_family
    publish "rack"
    gemfile "gem 'rack'\ngem '@acme/tool'"
  end

  { "an alias" => %w[bundle i], "no command" => %w[bundle --quiet], "a prefix" => %w[bundle inst],
    "Bundler::CLI.start" => ["ruby", "-rbundler", "-rbundler/cli", "-e", "Bundler::CLI.start(%w[install])"],
    "the installer" => ["ruby", "-rbundler", "-e", "d = Bundler.definition; Bundler::Installer.install(nil, d)"],
    "auto_install" => %w[env BUNDLE_AUTO_INSTALL=1 bundle exec ruby -e1] }.each do |way, command|
    it "an install by #{way} writes the records" do
      bundle "lock"
      run(*command)
      expect([records, bundled]).to eq [%w[core-1.0.0 part-1.0.0 tool-1.0.0], ["rack 1.0.0", *family]]
    end
  end

  it "an install by the installer from vendor/cache alone writes the records" do
    bundle "cache", with: { "BUNDLE_NO_INSTALL" => "true" }
    expect(records).to be_empty
    run "ruby", "-rbundler", "-e", "Bundler::Installer.install(nil, Bundler.definition, 'local' => true, local: true)"
    expect([records, bundled]).to eq [%w[core-1.0.0 part-1.0.0 tool-1.0.0], ["rack 1.0.0", *family]]
  end

  it "an install under another project's bundle exec writes the records" do
    gemfile "", "Outer"
    bundle "install", with: { "BUNDLE_GEMFILE" => "Outer" }
    code = "require 'bundler/cli'; ENV['BUNDLE_GEMFILE'] = 'Gemfile'; Bundler.reset!; Bundler::CLI.start(%w[install])"
    bundle "exec", "ruby", "-e", code, with: { "BUNDLE_GEMFILE" => "Outer" }
    expect(records).to eq %w[core-1.0.0 part-1.0.0 tool-1.0.0]
  end

  ["install", "update rack", "update --all", "add extra", "outdated", "cache"].each do |words|
    it "bundle #{words} works under bundle exec, and asks the default source for no namespaced name" do
      publish "extra"
      bundle "install"
      gemspecs = -> { (installed - ["extra-1.0.0"]).map { read("../gems/specifications/#{_1}.gemspec") } }
      before = gemspecs.call
      server.requests.clear
      nested "bundle #{words}"
      expect(server.paths.grep(%r{\A/(info|gems)/(tool|part|core)})).to be_empty
      expect([bundled.first(4), gemspecs.call]).to eq [["rack 1.0.0", *family], before]
    end
  end
end
