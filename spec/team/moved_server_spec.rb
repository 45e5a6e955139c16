# frozen_string_literal: true

RSpec.describe "A dependency's server that is gone", :machine do
  let(:old) { another_server }

  before do
    [server, old].product([FixtureGem.build("@acme/util")]) { |host, bytes| host.add("@acme", bytes) }
    publish_marked "@acme/web", "1.0.0", "#{old.url}/@acme/util"
    publish_marked "app", "1.0.0", "#{old.url}/@acme/util"
    env.merge!("NAMESPACED_GEM_ALLOW" => old.url, "BUNDLE_RETRY" => "0")
  end

  [410, 404, 503, :closed].product([true, false]) do |answer, locked|
    it "is replaced by the line in the error (#{answer}, #{locked ? "with" : "without"} a lockfile)" do
      gemfile "gem '#{locked ? "app" : "@acme/web"}'"
      bundle "lock" if locked
      answer == :closed ? old.stop : old.on(//) { [answer, "gone"] }
      output = refusal("bundle", "install")
      expect(output).to include "bundle config set --local mirror.#{old.url}/@acme NEW_URL"
      bundle "config", "set", "--local", "mirror.#{old.url}/@acme", "#{url}/@acme"
      bundle "install"
      expect(bundled("require 'util'")).to eq ["@acme/util 1.0.0"]
    end
  end

  it "is replaced in the same way if it has no namespace" do
    publish "new/log"
    publish_marked "@acme/job", "1.0.0", "pkg:gem/log?repository_url=#{old.url}/private"
    gemfile "gem '@acme/job'"
    old.stop
    expect(refusal("bundle", "install")).to include "bundle config set --local mirror.#{old.url}/private NEW_URL"
    bundle "config", "set", "--local", "mirror.#{old.url}/private", "#{url}/new"
    bundle "install"
    expect(bundled("require 'log'")).to eq ["new/log 1.0.0"]
  end
end
