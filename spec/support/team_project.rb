# frozen_string_literal: true

# A project that has been through `init`, and its clones on machines that have only Bundler.
module TeamProject
  # @acme/tool needs plain `part`, which @acme has. It is a built gem, and its metadata names @dry/core.
  def publish_built_family(version = "1.0.0", list = "#{url}/@dry/core")
    publish("@acme/tool", version, "part" => ">= 0", "namespaced-gem" => ">= 0.1.0") do |spec, files|
      spec.metadata["namespaced_dependencies"] = list
      files["lib/tool.rb"] =
        FixtureGem.library(["part", *list.scan(%r{/(\w+)(?: .*)?$}).flatten], "@acme/tool #{version}")
    end
    return unless version == "1.0.0"

    %w[@acme/part @dry/core].each { |id| publish id }
    %w[tool part core].each { |name| publish name, "9.0.0" }
  end

  def commit_project(more = "")
    publish_built_family
    gemfile "gem '@acme/tool'\n#{more}"
    gem "namespaced", "init", "--server", url
    bundle "install"
  end

  def in_clone(settings = {})
    teammate(Dir.children(path(".")) - [".bundle"]) do
      env.merge!("BUNDLE_RETRY" => "0", "NAMESPACED_GEM_SERVER" => nil, **settings)
      yield
    end
  end

  # Runs stock Bundler in a clone, and takes the Gemfile and the lockfile that it leaves.
  def by_teammate(*arguments)
    files = in_clone do
      bundle(*arguments)
      project_files
    end
    files.each { |name, text| write name, text }
  end

  def project_files = Dir.glob("Gemfile*", base: path(".")).to_h { |name| [name, read(name)] }
  def section = read("Gemfile")[/^# namespaced-gem \w+: begin.*: end\r?\n/m]
  def own_lines = read("Gemfile").sub(/^# namespaced-gem \w+: begin.*: end\n+/m, "")
  def required(name = "tool") = run("ruby", "-e", "require 'bundler/setup'; require '#{name}'").lines(chomp: true)

  # Stock Bundler installs the project frozen and in silence, and writes the very same lockfile from nothing.
  def expect_stock_to_agree(settings = {})
    in_clone(settings) do
      name = "#{settings.fetch("BUNDLE_GEMFILE", "Gemfile")}.lock"
      committed = read(name)
      expect(bundle("install", with: { "BUNDLE_FROZEN" => "true" })).not_to match(/more than once|warn|Cannot/)
      yield if block_given?
      File.delete(path(name))
      bundle "lock", with: { "GEM_HOME" => path("../empty") }
      expect(read(name)).to eq committed
    end
  end
end
