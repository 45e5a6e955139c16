# frozen_string_literal: true

require "net/http"

RSpec.describe "A bare name beside a private source", :machine do
  include TeamProject

  let(:corp) { another_server }
  let(:statement) { "namespaced_source '#{corp.url}', for: '@corp'\n" }

  def lines(name) = ["gem \"@corp/#{name}\"", "gem \"#{name}\", source: \"#{url}\""]

  before do
    corp.publish "auth", "1.0.0", "log" => ">= 0"
    %w[log billing].each do |name|
      corp.publish name
      publish name, "99.0.0"
    end
    publish "@corp/auth", "66.0.0"
  end

  it "is refused if that source has a gem of the name, until a line says which is meant" do
    gemfile "#{statement}gem '@corp/auth'\ngem 'billing'"
    expect(refusal("bundle", "install")).to include(*lines("billing"))
    expect([installed, Dir.children(path("."))]).to eq [[], ["Gemfile"]]
    gemfile "#{statement}gem '@corp/auth'\n#{lines("billing").last}"
    gem "namespaced", "init"
    gem "namespaced", "verify"
    expect_stock_to_agree { expect(required("billing")).to eq ["billing 99.0.0"] }
  end

  it "is refused in the own gemspec" do
    project ".", "mine", "spec.add_dependency '@corp/auth'\nspec.add_dependency 'billing'"
    gemfile "#{statement}gemspec"
    expect(refusal("bundle", "lock")).to include(*lines("billing"))
  end

  it "is not added for a gem that is locked there, with the network or without" do
    gemfile "#{statement}gem '@corp/auth'"
    bundle "install"
    expect { expect(refusal("bundle", "add", "log")).to include(*lines("log")) }.not_to(change { project_files })
    gem "install", "log"
    write "Gemfile", "#{read("Gemfile")}gem 'log'\n"
    expect { attempt "bundle", "exec", "ruby", "-e1" }.not_to(change { lockfile })
  end

  it "is not taken for the public gem's when the private source gives no answer" do
    gemfile "#{statement}gem '@corp/auth'\ngem 'billing'"
    corp.on(%r{/info/billing}) { [500, ""] }
    refusal "bundle", "install", with: { "BUNDLE_RETRY" => "0" }
    expect(installed).to be_empty
  end

  it "raises no alarm where the source is a proxy with the same bytes" do
    %w[1.0.0 2.0.0].each { |version| publish "rack", version }
    corp.add(nil, Net::HTTP.get(URI("#{url}/gems/rack-1.0.0.gem")))
    gemfile "#{statement}gem '@corp/auth'\ngem 'rack'"
    bundle "install"
    expect(gem("namespaced", "verify")).to include "Every locked gem"
  end

  it "is reported by verify in a project that has only source blocks" do
    gemfile "source('#{corp.url}') { gem 'auth' }\ngem 'billing'"
    bundle "lock"
    expect(gem("namespaced", "verify", "--local")).to match(/Not checked: .*billing.* by its plain name/)
    expect(refusal("gem", "namespaced",
                   "verify")).to include "gem \"billing\", source: \"#{corp.url}\"", lines("billing").last
  end

  { "is lost" => "", "gives way to a general server" => "namespaced_server 'URL'\n",
    "names another server" => "namespaced_server 'URL', for: '@corp'\n" }.each do |what, line|
    it "moves no locked gem when the source's line #{what}" do
      gemfile "#{statement}gem '@corp/auth'"
      bundle "install"
      gemfile "#{line.sub("URL", url)}gem '@corp/auth'"
      expect { expect(refusal("bundle", "update", "--all")).to include statement.tr("'", '"').chomp }
        .not_to(change { lockfile })
    end
  end

  it "moves no dependency of a path gem when the source's line is lost" do
    project "auth", "auth", "spec.add_dependency 'log'"
    gemfile "#{statement}gem '@corp/auth', path: 'auth'"
    bundle "install"
    gemfile "gem '@corp/auth', path: 'auth'"
    expect { refusal "bundle", "install" }.not_to(change { lockfile })
  end

  it "does not let the Gemfile's general server displace this machine's setting" do
    write "../home/.gemrc", "#{read("../home/.gemrc")}:namespaced:\n  \"@corp\": {source: \"#{corp.url}\"}\n"
    gemfile "namespaced_server '#{url}'\ngem '@corp/auth'"
    expect(refusal("bundle", "install")).to include statement.tr("'", '"').chomp
    gem "namespaced", "init"
    expect_stock_to_agree { expect(required("auth")).to eq ["log 1.0.0", "auth 1.0.0"] }
  end
end
