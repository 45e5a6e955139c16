# frozen_string_literal: true

RSpec.describe "A damaged file", :machine do
  def cut(file) = write(file, read(file)[/.*namespaced-gem: origin htt/m])

  let(:gemspec) { "../gems/specifications/util-1.0.0.gemspec" }

  before { publish "@acme/util" }

  with_both_tools do
    it "that holds an origin record is repaired by the next install" do
      install "@acme/util"
      expect do
        cut gemspec
        install "@acme/util"
      end.not_to(change { read(gemspec)[/^# namespaced-gem: .*/m] })
    end
  end

  it "stops `gem update` with a command that works, and no stranger's gem" do
    publish "util", "9.0.0"
    gem "install", "@acme/util"
    cut gemspec
    run(*refusal("gem", "update", "util")[/run: (.*)/, 1].split, "--executables")
    expect(installed).to be_empty
  end

  it "in vendor/cache is written anew" do
    gemfile "gem '@acme/util'"
    bundle "cache"
    cut "vendor/cache/util-1.0.0.gem.origin"
    bundle "cache"
    expect(read("vendor/cache/util-1.0.0.gem.origin")).to include "origin #{url}/@acme\n"
  end
end
