# frozen_string_literal: true

RSpec.describe "A plain dependency of a path or git gem, beside a namespace that the user named", :machine do
  before do
    publish "@acme/tool", "1.0.0", "part" => ">= 0"
    publish "@acme/part"
    publish "part", "9.0.0"
    project "tool", "tool", "spec.add_dependency 'part'", requires: %w[part]
  end

  def expect_to_stay
    expect(bundled("require 'part'")).to eq ["@acme/part 1.0.0"]
    [%w[verify], %w[why part]].each { |command| gem "namespaced", *command }
    [%w[check], %w[list], %w[install --local]].each { |command| bundle(*command) }
    expect { [%w[install], %w[update --all]].each { |command| bundle(*command) } }.not_to(change { lockfile })
    expect(bundled("require 'part'")).to eq ["@acme/part 1.0.0"]
  end

  def expect_as_a_block(line)
    gemfile "gem '@acme/app'\n#{line}"
    bundle "install"
    ours = locked
    teammate(%w[tool]) do
      gemfile "source('#{url}/@acme') { gem 'app' }\n#{line}"
      bundle "lock"
      expect(ours).to eq locked
    end
  end

  %w[path git].each do |kind|
    context "under #{kind}:" do
      let(:line) { "gem 'tool', #{kind}: '#{path("tool")}'" }

      before { git_commit "tool" }

      it "is supplied where the gem overrides one that the namespace's gem needs" do
        publish "@acme/app", "1.0.0", "tool" => ">= 0"
        expect_as_a_block line
        expect_to_stay
      end

      it "is supplied where only an old release of the namespace's gem needs it" do
        publish "@acme/app", "0.9.0", "part" => ">= 0"
        publish "@acme/app", "1.0.0"
        expect_as_a_block line
        expect_to_stay
      end

      it "stays when the gem replaces the namespace's own" do
        publish "@acme/app"
        ["gem '@acme/tool'", line].each do |own|
          gemfile "gem '@acme/app'\n#{own}"
          bundle "install"
        end
        expect_to_stay
      end
    end
  end

  context "when the lockfile does not show why" do
    before do
      publish "@acme/app", "0.9.0", "part" => ">= 0"
      publish "@acme/app", "1.0.0"
      gemfile "gem '@acme/app'\ngem 'tool', path: 'tool'"
      bundle "install"
      FileUtils.touch(path("Gemfile.lock"), mtime: Time.now - 60)
    end

    it "loads for another user, whatever the files' dates" do
      expect(bundle("exec", "part", with: { "HOME" => path("../tmp") })).to eq "@acme/part 1.0.0\n"
    end

    [{}, { "BUNDLE_FROZEN" => "true" }].each do |settings|
      it "loads in a gem home that lacks the fact only after an install, with #{settings}" do
        File.delete(path("../gems/namespaced-gem.facts"))
        env.merge!(settings)
        expect(refusal("bundle", "exec", "part")).to include "install"
        bundle "install"
        expect(bundled("require 'part'")).to eq ["@acme/part 1.0.0"]
      end
    end

    it "installs from vendor/cache on a machine without the network" do
      bundle "cache"
      env.merge!("HOME" => path("../tmp"), "BUNDLE_PATH" => "../deployed", "BUNDLE_FROZEN" => "true")
      server.requests.clear
      bundle "install", "--local"
      expect(bundled("require 'part'") + server.paths).to eq ["@acme/part 1.0.0"]
    end
  end

  it "fails `verify`, and moves with a line, once its URI name has become plain" do
    publish "@acme/app"
    gemfile "gem '@acme/app'\ngem 'mine', path: 'mine'"
    project "mine", "mine", "spec.add_dependency '@acme/part'"
    bundle "install"
    project "mine", "mine", "spec.add_dependency 'part'"
    FileUtils.touch(path("Gemfile.lock"))
    expect(refusal("gem", "namespaced", "verify")).to include "needs part from the default source"
    expect(bundle("install")).to include "To keep the locked gem, add: gem \"#{url}/@acme/part\""
    expect(bundled("require 'part'")).to eq ["part 9.0.0"]
  end
end
