# frozen_string_literal: true

RSpec.describe "A cooldown under gem", :machine do
  before do
    publish "@acme/tool", "1.0.0", "@dry/core" => "< 3"
    %w[1.0.0 2.0.0 3.0.0].each { |version| publish "@dry/core", version }
    recent = (Time.now - (2.5 * 86_400)).utc.strftime("%FT%T")
    server.on(%r{/@dry/info}) { |body| [200, body.gsub(/^[23]\.0\.0 .*/) { |line| "#{line},created_at:#{recent}" }] }
    env["RUBYOPT"] = "-r#{__dir__}/cooldown_stand_in" unless gem("help", "install").include?("--cooldown")
  end

  it "holds back a namespace's new releases, and reports the one that would have been chosen" do
    output = gem("install", "@acme/tool", "--cooldown", "7")
    expect(installed).to eq %w[core-1.0.0 tool-1.0.0]
    expect(output).to match(%r{#{url}/@dry/core 2\.0\.0\D+5\D+1\.0\.0})
  end

  it "warns once of a namespace that gives no times" do
    output = gem("install", "@acme/tool", "--cooldown", "7")
    expect(output.scan(/(\S+) gives no publish times/)).to eq [["#{url}/@acme"]]
  end

  it "takes the period from .gemrc, and lets the option lift it" do
    write "../home/.gemrc", "#{read("../home/.gemrc")}:cooldown: 7\n"
    expect(refusal("gem", "install", "@dry/core:2.0.0")).to include "--cooldown 0"
    gem "install", "@acme/tool", "--cooldown", "0"
    expect(installed).to eq %w[core-2.0.0 tool-1.0.0]
  end

  it "applies to a gem dependencies file" do
    write "gem.deps.rb", "gem '@acme/tool'"
    gem "install", "-g", "--cooldown", "7"
    expect(installed).to eq %w[core-1.0.0 tool-1.0.0]
  end

  it "gives gem outdated the times of an installed gem's namespace" do
    gem "install", "@dry/core:1.0.0"
    expect(gem("outdated", "--cooldown", "7")).to include "3.0.0 (cooldown"
  end
end
