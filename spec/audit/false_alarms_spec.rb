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
end
