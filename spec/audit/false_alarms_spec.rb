# frozen_string_literal: true

RSpec.describe "What has just been installed", :machine do
  def executable(name) = run(path("../gems/bin/#{name}")).lines(chomp: true)

  context "in a bundle that has no records and no cached packages" do
    before do
      publish "@acme/util"
      gemfile "source('#{url}/@acme') { gem 'util' }"
      machine.without_plugin { bundle "install" }
      FileUtils.rm(path("../gems/cache/util-1.0.0.gem"))
      gemfile "gem '@acme/util'"
    end

    it "is compared with its package and recorded, also when frozen" do
      bundle "install", with: { "BUNDLE_FROZEN" => "1" }
      expect(bundled).to eq ["@acme/util 1.0.0"]
    end

    it "is not overwritten if it is another gem" do
      write "../gems/gems/util-1.0.0/lib/util.rb", "puts 'another'"
      expect(refusal("bundle", "install")).to include "not known to be the same gem", "--redownload"
      expect(loaded("util")).to eq ["another"]
    end
  end

  it "runs if it depends on Bundler" do
    publish "@acme/tool", "1.0.0", "bundler" => ">= 0"
    gemfile "gem '@acme/tool'"
    bundle "install"
    expect(executable("tool").last).to eq "@acme/tool 1.0.0"
  end

  it "runs if a plain dependency was there before, with its namespace's gem for both" do
    publish "@acme/tool", "1.0.0", "part" => ">= 0", "lib" => ">= 0"
    publish "@acme/part"
    publish "part", "9.0.0"
    publish "lib", "1.0.0", "part" => ">= 0"
    %w[lib @acme/tool].each { |name| gem "install", name }
    expect(executable("tool")).to eq ["@acme/part 1.0.0", "lib 1.0.0", "@acme/tool 1.0.0"]
  end
end
