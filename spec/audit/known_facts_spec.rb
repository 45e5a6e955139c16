# frozen_string_literal: true

RSpec.describe "A fact that is not known", :machine do
  before { publish_family }

  def verify(*flags) = attempt("gem", "namespaced", "verify", *flags, with: { "BUNDLE_RETRY" => "0" })

  it "fails verify when the namespace does not answer, whatever it once said" do
    yank "@acme/part"
    gemfile "gem '@acme/tool'"
    bundle "install"
    server.on(%r{\A/@acme}) { [401, "who?"] }
    result = verify
    expect([result.status.exitstatus, result.output]).to match [1, %r{Not checked: .*@acme/part}]
  end
end
