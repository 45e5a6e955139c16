# frozen_string_literal: true

RSpec.describe "gem namespaced doctor in a project", :machine do
  before { publish "@acme/util" }

  it "fails for a namespace in the Gemfile or a gemspec that does not exist" do
    project ".", "mine", "spec.add_dependency '@gone/part'"
    gemfile "gem '@acme/util'\ngem '@acem/tool'\ngemspec\nsource('#{url}/@block') { gem 'lint' }"
    expect(refusal("gem", "namespaced", "doctor"))
      .to include("ok #{url}/@acme", "FAIL #{url}/@acem", "FAIL #{url}/@gone", "FAIL #{url}/@block")
  end

  it "passes for an unpublished path gem, and uses the credentials in the Gemfile" do
    server.on(/@acme/) { |_, request| [401, ""] unless request.headers["authorization"] }
    project "core", "core"
    write "Gemfile", "source '#{url.sub("//", "//me:secret@")}'\ngem '@acme/util'\ngem '@new/core', path: 'core'"
    expect(gem("namespaced", "doctor")).to include("serves util-1.0.0").and(satisfy { !_1.include?("secret") })
  end

  it "asks through Bundler's mirrors" do
    gemfile "gem '@acme/util'"
    mirror = another_server
    expect(refusal("gem", "namespaced", "doctor",
                   with: { "BUNDLE_MIRROR__ALL" => mirror.url })).to include "FAIL #{url}"
    mirror.publish "@acme/util", "2.0.0"
    expect(gem("namespaced", "doctor", with: { "BUNDLE_MIRROR__ALL" => mirror.url })).to include "serves util-2.0.0"
  end
end
