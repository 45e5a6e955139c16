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

  context "with a hand-written block" do
    let(:block) { "source('#{url}/@acme') { gem 'plain' }" }

    before { publish "@acme/plain", "1.0.0", "part" => ">= 0" }

    it "fails verify for a sibling that is locked at the default source, in a project without URI names" do
      gemfile block
      bundle "lock"
      expect(verify.output).to start_with "Every locked gem"
      relock "part", "/", "9.0.0"
      expect(refusal("gem", "namespaced", "verify")).to include "#{url}/@acme/part"
    end

    it "updates a gem at the source that stock Bundler takes when the block gains it" do
      yank "@acme/part"
      gemfile "gem '@dry/core'\n#{block}"
      bundle "lock"
      gemfile "source('#{url}/@dry') { gem 'core' }\n#{block}", "stock/Gemfile"
      write "stock/Gemfile.lock", lockfile
      publish "@acme/part"
      update = %w[lock --update part --conservative]
      bundle(*update)
      machine.without_plugin { bundle(*update, chdir: path("stock")) }
      expect(lockfile).to eq read("stock/Gemfile.lock")
    end

    it "does not let a sibling fall to the default source in a project with a URI name" do
      gemfile "gem '@dry/core'\n#{block}"
      bundle "install"
      yank "@acme/part"
      FileUtils.rm_rf(path("../home/.bundle"))
      expect(refusal("bundle", "update", "--all")).to include "#{url}/@acme/part"
      expect(locked["/@acme/"]).to include "part-1.0.0"
    end
  end

  it "does not take the installed public gem for a purl whose server also has a block" do
    own = another_server
    own.publish("core", "9.0.0") { |spec| spec.summary = "The private one" }
    own.publish "extra"
    gem "install", "core"
    gemfile "gem 'pkg:gem/core?repository_url=#{own.url}'\nsource('#{own.url}') { gem 'extra' }"
    expect(refusal("bundle", "install")).to include "a different gem"
  end

  def local_tool(kind)
    project "tool", "tool", 'spec.add_dependency "part"'
    git_commit "tool" if kind == "git"
    "#{kind}: #{path("tool").dump}"
  end

  %w[path git].each do |kind|
    it "does not let an older lockfile say that a new #{kind} gem's namespace lacks a dependency" do
      publish "tool", "1.0.0", "part" => ">= 0"
      gemfile 'gem "tool", "1.0.0"'
      bundle "install"
      gemfile %(gem "@acme/tool", #{local_tool(kind)})
      [%w[exec ruby -e Bundler.require], %w[install --local]].each do |arguments|
        expect(attempt("bundle", *arguments).output).to match %r{@acme/part could not be checked|not yet checked out}
      end
      bundle "install"
      expect(locked["/@acme/"]).to eq %w[part-1.0.0]
    end

    it "gives the namespace's refusal when a #{kind} gem has got its URI name" do
      gemfile %(gem "tool", #{local_tool(kind)})
      bundle "install"
      write "Gemfile", read("Gemfile").sub('"tool"', '"@acme/tool"')
      server.on(/@acme/) { [401, ""] }
      expect(refusal("bundle", "install")).to include "@acme/part could not be checked", "401"
    end

    it "does not verify a line that is still locked to a #{kind} gem" do
      gemfile %(gem "@acme/tool", #{local_tool(kind)})
      bundle "install"
      gem "namespaced", "verify"
      ['gem "@acme/tool"', "source('#{url}/@acme') { gem 'tool' }", "gem 'tool', source: '#{url}/@acme'"].each do |line|
        gemfile line
        expect(refusal("gem", "namespaced", "verify")).to match(/line for \S*tool is not in the lockfile/)
      end
    end
  end

  it "does not ask a namespace again for a gem that is locked at the default source, but verify does" do
    publish "@own/app", "1.0.0", "rack" => ">= 0"
    publish "rack"
    gemfile "gem '@own/app'"
    bundle "install"
    asked = [%w[bundle update rack], %w[gem namespaced verify]].map do |command|
      server.requests.clear
      run(*command)
      server.paths.include?("/@own/info/rack")
    end
    expect(asked).to eq [false, true]
  end
end
