# frozen_string_literal: true

RSpec.describe "A stored file that is damaged", :machine do
  include TeamProject

  # A record is cut within each kind of its lines, and any other file in the middle. Ruby itself would not start
  # with half a boot hook.
  def damages(file)
    text = File.binread(file)
    marks = ["# namespaced-gem: for", "sha256 ", "origin htt", "names ", "found pa"].filter_map { text[/.*?#{_1}/mn] }
    half = text[0, file.include?("/site/") ? 9 : text.size / 2]
    cuts = file.match?(/\.(gemspec|origin)\z/) ? [*marks, text[0, 200]] : [half]
    [*cuts, text[/.*^end\n(?=# namespaced)/mn], ""].compact << nil
  end

  # After each damage, the +install+ repairs the file, or names it and a command that does. The block then checks.
  def survives(pattern, *install)
    files = Dir.glob(path(pattern), File::FNM_DOTMATCH).select { |file| File.file?(file) }
    expect(files).not_to be_empty
    FileUtils.cp_r(path(".."), saved = "#{path("..")}-saved", preserve: true)
    damages(files.first).each_index do |at|
      files.each { |file| damages(file)[at].then { |text| text ? File.binwrite(file, text) : File.delete(file) } }
      follow(attempt(*install), files, install)
      yield
      FileUtils.cp_r("#{saved}/.", path(".."), preserve: true, remove_destination: true)
    end
  ensure
    FileUtils.rm_rf(saved) if saved
  end

  def follow(result, files, install)
    expect(result.output).not_to match(/\.rb:\d+:in /)
    return if result.status.success?

    expect(files.map { |file| File.basename(file) }).to be_any { |name| result.output.include?(name) }, result.output
    run "sh", "-c", result.output[/[Rr]un:? `?((?:gem|bundle|git|rm) [^`\n]*)/, 1] || raise(result.output)
    run(*install)
  end

  cache = "../specs/namespaced-gem/**/*"
  homes = ["../gems/specifications/tool-1.0.0.gemspec", "../gems/cache/tool-1.0.0.gem", cache]

  with_both_tools do
    homes.each do |pattern|
      it "in #{pattern} does not stop the next install" do
        env["GEM_SPEC_CACHE"] = path("../specs")
        publish_family
        yank "@acme/part"
        install "@acme/tool"
        survives(pattern, *install_command("@acme/tool")) do
          expect(required("tool")).to eq ["part 9.0.0", *family.drop(1)]
        end
      end
    end
  end

  %w[vendor/cache/tool-1.0.0.gem.origin vendor/cache/tool-1.0.0.gem].each do |pattern|
    it "in a teammate's #{pattern} does not stop the next install" do
      commit_project
      in_clone do
        machine.install_plugin
        bundle "cache"
        FileUtils.rm_rf(Dir[path("../gems/{gems,specifications,cache}/tool-*")])
        survives(pattern, "bundle", "install") { expect(required).to eq family }
      end
    end
  end

  it "in the stand-in is written anew by init" do
    commit_project
    survives("vendor/namespaced-gem.gemspec", "gem", "namespaced", "init") { expect_stock_to_agree }
  end

  it "in the boot hook or a wrapper is written anew by the command that wrote it" do
    publish_family
    gem "install", "@acme/tool"
    survives("../site/rubygems/defaults/ruby.rb", "gem", "namespaced", "enable") { gem "namespaced", "doctor" }
    survives("../gems/bin/tool", "gem", "pristine", "@acme/tool", "--only-executables") do
      expect(run(path("../gems/bin/tool")).lines(chomp: true)).to eq family
    end
  end

  it "stops `gem update` with a command that works, and no stranger's gem" do
    gemspec = "../gems/specifications/util-1.0.0.gemspec"
    publish "@acme/util"
    publish "util", "9.0.0"
    gem "install", "@acme/util"
    write gemspec, read(gemspec)[/.*namespaced-gem: origin htt/m]
    run(*refusal("gem", "update", "util")[/run: (.*)/, 1].split, "--executables")
    expect(installed).to be_empty
  end

  it "is written anew for a built gem from the default source that has lost its record" do
    publish_family
    publish_marked "mine", "1.0.0", "#{url}/@dry/core"
    gemfile "gem 'mine'"
    bundle "install"
    survives("../gems/specifications/mine-1.0.0.gemspec", "bundle", "install") do
      expect(read("../gems/specifications/mine-1.0.0.gemspec")).to include "names core #{url}/@dry"
    end
  end

  it "in the installed plugin's library gets a command that repairs it, and no crash" do
    publish "@acme/util"
    File.truncate(machine.plugin_file("*/*.so"), 500_000)
    run(*refusal("gem", "install", "@acme/util")[/`(gem pristine.*?)`/, 1].split)
    gem "install", "@acme/util"
  end
end
