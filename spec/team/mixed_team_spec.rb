# frozen_string_literal: true

RSpec.describe "The plugin, among gems that stock Bundler has put in place", :machine do
  include TeamProject

  def records = Dir[path("../gems/specifications/*.gemspec")].map { |file| File.read(file) }.join

  before do
    commit_project
    skip "this Bundler locks no checksums" unless lockfile.include?("CHECKSUMS")
  end

  it "loads them by the lockfile's checksums, and records them once it can ask" do
    in_clone do
      bundle "install"
      machine.install_plugin
      expect([required, records]).to match [family, satisfy { !_1.include?("# namespaced-gem: ") }]
      bundle "install"
      expect(records).to include "origin #{url}/@acme"
    end
  end

  it "does not load one whose files are not its package's" do
    in_clone do
      bundle "install"
      machine.install_plugin
      write "../gems/gems/part-1.0.0/lib/part.rb", "puts 'a namesake'"
      expect(refusal("bundle", "exec", "tool")).to include "part"
    end
  end

  { "with --local" => %w[--local], "while the server is down" => [] }.each do |how, options|
    it "installs from a vendor/cache without records #{how}, and tells other projects no origin" do
      in_clone do
        bundle "cache", "--no-install"
        machine.install_plugin
        server.on(//) { [503, ""] }
        bundle "install", *options
        FileUtils.rm_rf([path("../gems/cache"), path("vendor/cache")])
        expect([required, records]).to match [family, satisfy { !_1.include?("namespaced-gem: origin") }]
      end
    end
  end

  it "refuses a package there with other bytes" do
    in_clone do
      bundle "cache", "--no-install"
      machine.install_plugin
      write "vendor/cache/part-1.0.0.gem", FixtureGem.build("part")
      expect(refusal("bundle", "install", "--local")).to include "part"
    end
  end
end
