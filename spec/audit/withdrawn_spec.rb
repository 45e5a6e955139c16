# frozen_string_literal: true

RSpec.describe "An origin whose reason has gone, while its namespace is still in use", :machine do
  before do
    publish_family
    publish "@acme/util"
    publish "util", "9.0.0"
    gem "install", "util"
  end

  ["gemspec path: 'mine'", "gem 'mine', path: 'mine'"].each do |line|
    it "is placed anew when the name becomes plain under #{line}" do
      gemfile "#{line}\ngem '@acme/tool'"
      %w[@acme/util util].zip(["@acme/util 1.0.0", "util 9.0.0"]) do |name, label|
        project "mine", "mine", "spec.add_dependency '#{name}'", requires: %w[util]
        expect(attempt("bundle", "exec", "util").output).not_to include "@acme/util 1.0.0\n"
        bundle "install"
        expect(bundled("require 'util'")).to eq [label]
      end
    end
  end

  it "is placed anew when the Gemfile's line goes" do
    publish "lib", "1.0.0", "util" => ">= 0"
    gemfile "gem 'lib'\ngem '@acme/tool'\ngem '@acme/util'"
    bundle "install"
    gemfile "gem 'lib'\ngem '@acme/tool'"
    expect(bundled("require 'util'")).to eq ["util 9.0.0"]
  end

  context "when no gem of another origin needs it" do
    before do
      publish "@acme/spare"
      gemfile "gem '@acme/spare'\ngem '@acme/tool'\ngem '@acme/part'"
      bundle "install"
      server.requests.clear
    end

    it "leaves the lockfile without a request, and takes along what only it needed" do
      bundle "remove", "tool", "part"
      bundle "install"
      expect([locked.values.flatten, server.paths]).to eq [%w[spare-1.0.0], []]
      expect(lockfile).not_to include "@dry"
    end

    it "stays without a request for a gem of its own namespace" do
      bundle "remove", "part"
      expect([bundled("require 'part'"), server.paths]).to eq [["@acme/part 1.0.0"], []]
    end

    it "is refused in Bundler's words by a frozen bundle" do
      gemfile "gem '@acme/tool'\ngem '@acme/part'"
      result = attempt("bundle", "install", with: { "BUNDLE_FROZEN" => "true" })
      expect([result.status.exitstatus, result.output]).to match [16, /deleted from the Gemfile:\n\* spare/]
    end
  end

  %w[own @own].each do |place|
    it "goes back to the block of the gem that needs it, at /#{place}, and to no other source on the way" do
      publish "#{place}/lib", "1.0.0", "util" => ">= 0"
      publish "#{place}/util", "2.0.0"
      lines = "source('#{url}/#{place}') { gem 'lib' }\ngem '@acme/tool'"
      gemfile "#{lines}\ngem '@acme/util'"
      bundle "install"
      gemfile lines
      expect { expect(refusal("bundle", "exec", "util")).to include "bundle install" }.not_to(change { lockfile })
      bundle "install"
      expect(bundled("require 'util'")).to eq ["#{place}/util 2.0.0"]
    end
  end
end
