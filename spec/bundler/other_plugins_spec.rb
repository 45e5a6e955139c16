# frozen_string_literal: true

RSpec.describe "Another Bundler plugin in a project with URI names", :machine do
  # The Gemfile's lines for a plugin that has +code+.
  def plugin(code, registration = "")
    publish("bundler-source-shelf") do |_, files|
      files.merge!("plugins.rb" => "require_relative 'code'\n#{registration}", "code.rb" => code)
    end
    "plugin 'bundler-source-shelf'\nfolder = Bundler::Plugin.installed?('bundler-source-shelf')\n" \
      "require \"\#{folder}/code\" if folder\n"
  end

  # +change+ gets the dependencies of tool as `all`.
  def altering(change) = plugin(<<~RUBY)
    [Bundler::RemoteSpecification, Bundler::EndpointSpecification, Gem::Specification].each do |kind|
      earlier = kind.instance_method(:dependencies)
      kind.define_method(:dependencies) { earlier.bind_call(self).tap { |all| #{change} if name == "tool" } }
    end
  RUBY

  def expect_to_work(names)
    bundle "install"
    expect(locked.values.flatten.map { _1[/\w+/] } - %w[bundler]).to match_array names
    expect { [%w[bundle install], %w[bundle exec ruby -e1], %w[gem namespaced verify]].each { run(*_1) } }
      .not_to(change { lockfile })
  end

  before { publish_family }

  %w[part core].each do |dropped|
    it "drops the dependency on #{dropped}" do
      gemfile "#{altering("all.reject! { _1.name == '#{dropped}' }")}gem '@acme/tool'"
      expect_to_work %w[tool part core] - [dropped]
    end
  end

  it "adds a dependency, which the namespace supplies" do
    ["@acme/extra", "extra"].each { |id| publish id }
    gemfile "#{altering("(all << Gem::Dependency.new('extra')).uniq!(&:name)")}gem '@acme/tool'"
    expect_to_work %w[tool part core extra]
    expect(locked["/@acme/"]).to include "extra-1.0.0"
  end

  it "supplies a source" do
    project "shelf/book", "book", "spec.add_dependency 'page'", requires: %w[page]
    project "shelf/page", "page"
    lines = plugin(<<~RUBY, "Shelf.source 'shelf'")
      class Shelf < Bundler::Plugin::API
        def fetch_gemspec_files = Dir["\#{uri}/*/*.gemspec"]
        def install(*) = nil
      end
    RUBY
    gemfile "#{lines}source('#{path("shelf")}', type: 'shelf') { gem 'book' }\ngem '@acme/tool'"
    expect_to_work %w[tool part core]
    bundle "update", "--all"
    expect(bundled).to eq ["page local", "book local", *family]
  end
end
