# frozen_string_literal: true

RSpec.describe "A section after a bot's update", :machine do
  include TeamProject

  def frozen = { "BUNDLE_FROZEN" => "true" }

  def bot_takes(list)
    publish_built_family "1.1.0", list.gsub("URL", url)
    by_teammate "lock", "--update", "tool"
  end

  before do
    publish "@dry/types"
    commit_project "gem '@dry/types'"
  end

  it "is current if the release needs what the last one did" do
    bot_takes "URL/@dry/core"
    expect { [%w[gem namespaced init --check], %w[bundle install]].each { run(*_1) } }.not_to(change { project_files })
  end

  { "has dropped a gem" => "URL/@dry/types", "has a new requirement" => "URL/@dry/core ~> 1.0",
    "names a gem that is there already" => "URL/@dry/core\nURL/@dry/types" }.each do |change, list|
    it "fails init --check and nothing else if the release #{change}, until the next install" do
      bot_takes list
      expect do
        [%w[gem namespaced verify], %w[bundle install], %w[bundle exec tool]].each { run(*_1, with: frozen) }
        bundle "exec", "tool"
        refusal "gem", "namespaced", "init", "--check"
      end.not_to(change { project_files })
      bundle "install"
      gem "namespaced", "init", "--check"
      expect_stock_to_agree
    end
  end

  it "fails verify and a frozen install if the release names a gem that is not locked" do
    publish "@dry/more"
    bot_takes "URL/@dry/more"
    [%w[gem namespaced verify], %w[bundle install]].each { expect(refusal(*_1, with: frozen)).to include "@dry/more" }
    bundle "install"
    expect_stock_to_agree { expect(required).to include "@dry/more 1.0.0" }
  end

  it "does not load a version that the release's metadata rules out" do
    publish_built_family "1.1.0", "#{url}/@dry/types ~> 1.0"
    bundle "update", "tool"
    publish "@dry/types", "2.0.0"
    gem "install", "@dry/types"
    by_teammate "lock", "--update", "types"
    [%w[gem namespaced verify], %w[bundle exec tool]].each do |command|
      expect(refusal(*command, with: frozen)).to include "(~> 1.0), but the lockfile has 2.0.0"
    end
    bundle "install"
    expect(locked["/@dry/"]).to eq %w[types-1.0.0]
  end

  it "fails verify if a public gem has got a listed namesake" do
    publish "@far/log"
    publish "log", "9.0.0"
    publish_built_family "1.1.0", "#{url}/@far/log"
    bundle "update", "tool"
    publish "other", "1.0.0", "log" => ">= 0"
    by_teammate "add", "other"
    expect(refusal("gem", "namespaced", "verify")).to include "other 1.0.0 needs log from the default source"
  end
end
