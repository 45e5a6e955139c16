# frozen_string_literal: true

require "etc"

RSpec.describe "The packages", machine: :bare do
  before { publish "@acme/util" }

  it "has a precompiled one for this Ruby, which needs neither a compiler nor libruby" do
    spec = Gem::Package.new(package).spec
    expect(spec).to have_attributes(extensions: [], dependencies: [])
    expect(%w[3.0.7 99.0].map { spec.required_ruby_version.satisfied_by?(Gem::Version.new(_1)) }).to eq [false, false]
    machine.install_plugin
    library = File.binread(Dir[path("../gems/gems/*/lib/**/namespaced_gem.*")].first)
    expect(library.scan(/libruby[\w.-]*\.(?:so|dylib)/n)).to be_empty
  end

  it "has a source one that builds outside the checkout and leaves no build files" do
    home = Etc.getpwuid.dir
    rust = { "CARGO_HOME" => "#{home}/.cargo", "RUSTUP_HOME" => "#{home}/.rustup" }
    rust.update(ENV.slice(*rust.keys))
    gem "install", "--local", Machine.package(nil), with: rust.merge("CARGO_NET_OFFLINE" => "true")
    gem "install", "@acme/util"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
    expect(Dir[path("../gems/**/target")]).to be_empty
  end
end
