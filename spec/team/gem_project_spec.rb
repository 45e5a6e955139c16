# frozen_string_literal: true

RSpec.describe "A section for gemspecs with URI names", :machine do
  include TeamProject

  def own_gem(lines) = project(".", "mine", lines, requires: %w[tool])

  before do
    publish_built_family
    publish "@own/lint"
    publish "lint", "9.0.0"
    own_gem "spec.add_dependency '@acme/tool'\nspec.add_development_dependency '@own/lint', '~> 1.0'"
  end

  it "serves a contributor, and keeps the names for a build" do
    gemfile "gemspec"
    gem "namespaced", "init", "--server", url
    expect_stock_to_agree do
      expect(required("mine") + required("lint")).to eq [*family, "mine local", "@own/lint 1.0.0"]
      expect(bundled("puts Bundler.load_gemspec('mine.gemspec').dependencies.map(&:name)")).to eq %w[@acme/tool
                                                                                                     @own/lint]
    end
  end

  ["gemspec\ngem 'lint', path: 'lint'", "gem '@own/lint'\ngemspec", "gemspec\ngem '@own/lint', '>= 1'"].each do |lines|
    it "locks a development dependency as stock Bundler does beside a line: #{lines.inspect}" do
      project "lint", "lint"
      gemfile lines
      gem "namespaced", "init"
      expect_stock_to_agree
    end
  end

  { "a new dependency" => "spec.add_dependency '@dry/types'",
    "a new development dependency" => "spec.add_development_dependency '@dry/types'",
    "a name that no longer has a line" => "spec.add_dependency '@own/lint'" }.each do |what, line|
    it "stops a contributor at #{what}" do
      gemfile "gemspec"
      gem "namespaced", "init"
      own_gem line
      in_clone { expect(refusal("bundle", "install")).to include line[/@[^']+/], "gem namespaced init" }
    end
  end

  it "serves path and git gems, and a repository of several" do
    project "far/web", "web", "spec.add_dependency '@own/base'\nspec.add_dependency '@acme/tool'",
            requires: %w[base tool]
    project "far/base", "base"
    project "far/unused", "unused", "spec.add_dependency '@nowhere/gone'"
    git_commit "far"
    project "near", "near", "spec.add_dependency '@own/lint'", requires: %w[lint]
    gemfile "gem 'web', git: '#{path("far")}'\ngem 'near', path: 'near'"
    gem "namespaced", "init"
    expect_stock_to_agree do
      expect(bundled).to eq ["base local", *family, "web local", "@own/lint 1.0.0", "near local"]
    end
    expect { bundle "install" }.not_to(change { project_files })
  end

  it "has code that RuboCop's defaults accept" do
    skip "this machine has no RuboCop" unless attempt("sh", "-c", "rubocop -v").status.success?
    project "near", "near"
    write "Gemfile", "# frozen_string_literal: true\n\nsource '#{url}'\n\ngemspec\ngem '@own/near', path: 'near'\n"
    gem "namespaced", "init", "--server", url
    expect(run("rubocop", "--force-default-config", "Gemfile")).to include "no offenses"
  end
end
