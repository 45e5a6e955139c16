# frozen_string_literal: true

RSpec.describe "A Gemfile with a URI name and a plain line for one name", :machine do
  before { %w[@acme/util @other/util util].each { |id| publish id } }

  def in_either_order(line)
    ["gem '@acme/util'", line.sub("%s", url)].permutation.each do |lines|
      gemfile lines.join("\n")
      yield
    end
  end

  { "gem 'util'" => "default source", "gem 'util', source: '%s/@other'" => "/@other/util",
    "source('%s/@other') { gem 'util' }" => "/@other/util" }.each do |line, other|
    it "is a conflict that names both origins with #{line}" do
      in_either_order(line) { expect(refusal("bundle", "install")).to include "#{url}/@acme/util", other }
      expect(installed).to be_empty
    end
  end

  ["gem 'util', source: '%s/@acme'", "source('%s/@acme') { gem 'util' }"].each do |line|
    it "is that namespace's gem, with Bundler's warning, with #{line}" do
      in_either_order(line) do
        expect(bundle("install")).to include "more than once"
        expect([locked["/@acme/"], bundled.last]).to eq [%w[util-1.0.0], "@acme/util 1.0.0"]
      end
    end
  end

  it "is left to Bundler if the plain line has a path" do
    project "util", "util"
    in_either_order("path('util') { gem 'util' }") do
      expect(refusal("bundle", "install")).to include "same gem twice coming from different sources"
    end
  end
end
