# frozen_string_literal: true

require "fileutils"
require "rubygems/package"
require "tmpdir"

# Builds gems that print their own identity when required, after requiring their dependencies.
module FixtureGem
  module_function

  def plain_name(id) = id[/\A[^?]*/].split("/").last

  # Yields the spec and a hash of its files. The package is written as stock RubyGems would write it.
  def build(id, version = "1.0.0", needs = {})
    name = plain_name(id)
    spec = Gem::Specification.new(name, version)
    spec.summary = id
    spec.author = "fixture"
    needs.each { |need, requirement| spec.add_dependency(need, *requirement) }
    files = {}
    yield spec, files if block_given?
    pack(spec, default_files(id, spec, needs).merge(files))
  end

  def default_files(id, spec, needs)
    label = [id, spec.version, (spec.platform unless spec.platform == "ruby")].compact.join(" ")
    required = needs.keys.map { |need| plain_name(need) } - ["namespaced-gem"]
    spec.executables = [spec.name]
    { "lib/#{spec.name}.rb" => library(required, label),
      "bin/#{spec.name}" => "#!/usr/bin/env ruby\nrequire #{spec.name.dump}\n" }
  end

  def library(required, label) = "#{required.map { |name| "require #{name.dump}\n" }.join}puts #{label.dump}\n"

  def pack(spec, files)
    spec.files = files.keys
    Dir.mktmpdir do |directory|
      files.each do |path, text|
        FileUtils.mkdir_p(File.dirname("#{directory}/#{path}"))
        File.write("#{directory}/#{path}", text)
      end
      Dir.chdir(directory) { Gem::DefaultUserInteraction.use_ui(Gem::SilentUI.new) { write(spec) } }
    end
  end

  # The package at +path+, after the block has changed its gemspec and its hash of files.
  def repack(path)
    original = Gem::Package.new(path)
    files = Dir.mktmpdir do |folder|
      original.extract_files(folder)
      original.contents.to_h { |name| [name, File.binread("#{folder}/#{name}")] }
    end
    spec = Gem::Specification.from_yaml(original.spec.to_yaml)
    yield spec, files
    pack(spec, files)
  end

  # Past the plugin's own #build, in case this process has loaded it.
  def write(spec)
    package = Gem::Package.new("fixture.gem")
    package.spec = spec
    build = package.method(:build)
    build = build.super_method until build.owner == Gem::Package
    build.call(true)
    File.binread("fixture.gem")
  end

  def spec_of(bytes) = Gem::Package.new(StringIO.new(bytes)).spec
end
