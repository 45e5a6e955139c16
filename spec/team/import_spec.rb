# frozen_string_literal: true

RSpec.describe "gem namespaced import", :machine do
  include TeamProject

  before do
    publish "@acme/tool", "1.0.0", "part" => ">= 0"
    %w[@acme/part @acme/lint @dry/core private/paid plain].each { |id| publish id }
    env["NAMESPACED_GEM_SERVER"] = another_server.url
  end

  def stock_project(text)
    gemfile text
    machine.without_plugin { bundle "install" }
  end

  def unchanged_by_refusal(*parts)
    files = -> { Dir[path("Gemfile*")].to_h { |file| [file, File.read(file)] } }
    expect { expect(refusal("gem", "namespaced", "import")).to include(*parts) }.not_to change(&files)
  end

  it "keeps groups, options, comments, order, private sources and each locked gem, and serves a teammate" do
    stock_project <<~RUBY
      source "#{url}/@acme" do
        # Why.
        gem "tool", "~> 1.0" # Because.
        group :test do
          gem "lint", require: false
        end
      end
      gem "plain"
      gem 'core', source: '#{url}/@dry', group: :test
      source("#{url}/private") { gem "paid" }
    RUBY
    expect { gem "namespaced", "import" }.not_to(change { locked })
    expect(own_lines.strip).to end_with <<~RUBY.strip
      # Why.
      gem "@acme/tool", "~> 1.0" # Because.
      group :test do
        gem "@acme/lint", require: false
      end
      gem "plain"
      gem '@dry/core', group: :test
      source("#{url}/private") { gem "paid" }
    RUBY
    expect(gem("namespaced", "import")).to include "nothing to import"
    in_clone("BUNDLE_FROZEN" => "true", "NAMESPACED_GEM_SERVER" => another_server.url) do
      bundle "install"
      expect(required).to eq ["@acme/part 1.0.0", "@acme/tool 1.0.0"]
    end
  end

  it "states a second server for its namespace alone" do
    other = another_server.tap { |it| it.publish "@far/away" }
    stock_project "gem 'tool', source: '#{url}/@acme'\ngem 'core', source: '#{url}/@dry'\n" \
                  "gem 'away', source: '#{other.url}/@far'"
    gem "namespaced", "import"
    expect(read("Gemfile")).to include("namespaced_server '#{other.url}', for: '@far'", "gem '@far/away'")
  end

  it "undoes export, with the lines that were there for other gems" do
    publish_marked "@acme/app", "1.0.0", "#{url}/@dry/core"
    gemfile "gem '#{url}/@acme/app'"
    bundle "install"
    before = locked
    %w[export import].each { |command| gem "namespaced", command }
    expect([own_lines.split.drop(2), locked]).to eq [["gem", "'@acme/app'"], before]
  end

  it "gives the line that it cannot rewrite" do
    stock_project "source '#{url}/@acme' do\n  %w[tool lint].each { |name| gem name }\nend"
    unchanged_by_refusal "Gemfile:3", "Nothing was changed"
    stock_project "home = '#{url}/@acme'\ngem 'tool', source: home"
    unchanged_by_refusal "Gemfile:3", "computes the source"
  end

  it "refuses a lockfile that is out of date" do
    stock_project "gem 'tool', source: '#{url}/@acme'"
    write "Gemfile", "#{read("Gemfile")}gem 'plain'\n"
    unchanged_by_refusal "bundle install"
  end

  it "leaves a Gemfile that has passed RuboCop's Bundler cops passing them, with its gems in their order" do
    skip "this machine has no RuboCop" unless attempt("sh", "-c", "rubocop -v").status.success?
    %w[abc xyz @zed/aaa @zed/mmm @acme/zzz].each { |id| publish id }
    gemfile "\ngem 'abc'\ngem 'mmm', source: '#{url}/@zed'\ngem 'xyz'\nsource '#{url}/@zed' do\n  gem 'aaa'\nend\n" \
            "source '#{url}/@acme' do\n  gem 'zzz'\nend"
    FileUtils.rm_f(path("Gemfile.lock"))
    bundle "install"
    cops = -> { run("rubocop", "--force-default-config", "--only", "Bundler", "Gemfile")[/no offenses/] }
    expect { gem("namespaced", "import") && bundle("install") }.not_to(change { [cops.call, bundled] })
  end
end
