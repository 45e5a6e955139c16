# frozen_string_literal: true

require "yaml"
require_relative "trial"

RSpec.describe "A release of RubyGems or Bundler that we have not seen" do
  describe "what the patches rely on" do
    it "has each method that a patch overrides, and no other" do
      expect(Releases.with_all_patches(<<~'RUBY')).to be_empty
        ALL_PATCHES.each do |name, patch|
          defined = (patch.instance_methods(false) + patch.private_instance_methods(false)).map(&:to_s)
          unlisted = defined.grep_v(/\Anamespaced|\Auri_(gem\?|dependency)\z/) - patch.reliances.map(&:name)
          missing = reliances_of(patch).select(&:overridden).map(&:name) - defined
          (unlisted + missing).each { puts "#{name}##{_1}" }
        end
      RUBY
    end

    it "has no patch that would drop a further argument, or turn a keyword into a hash" do
      expect(Releases.with_all_patches(<<~'RUBY')).to be_empty
        ALL_PATCHES.each do |name, patch|
          reliances_of(patch).select(&:overridden).each do |reliance|
            kinds = patch.instance_method(reliance.name).parameters.map(&:first)
            puts "#{name}##{reliance.name}" unless (%i[rest keyrest] - kinds).empty?
          end
        end
      RUBY
    end

    it "names an example that needs each of them" do
      patched = Releases.with_all_patches(<<~'RUBY')
        ALL_PATCHES.each { |name, patch| patch.reliances.select(&:overridden).each { puts "#{name}##{_1.name}" } }
      RUBY
      expect(YAML.load_file("#{__dir__}/needed_by.yml").keys).to match_array patched
    end

    it "matches the running release, and notices the loss of any one method" do
      expect(Releases.with_all_patches(<<~'RUBY')).to be_empty
        $VERBOSE = nil
        ALL_PATCHES.each do |name, patch|
          check = Namespaced::Gem::PatchCheck.new(patch)
          check.faults.each { puts _1 }
          check.reliances.each do |reliance|
            Process.wait(fork do
              patch.target.define_method(reliance.name) { |_a, _b, _c, _d, _e, _f| nil }
              exit!(check.faults.any? { _1.end_with?("##{reliance.name}") })
            end)
            puts "#{name}##{reliance.name} went unnoticed" unless $?.success?
          end
        end
      RUBY
    end
  end

  # `rake releases` tries every entry.
  sample = /spec_names|replace_sources|specs_with_retry|downloader|\#to_lock|\#new|definition\#resolve|
            resolve_dependencies|invoke_with_build_args|write_spec|write_to_gemfile|request_set|runtime|gem_parser/x
  Releases.entries.grep(sample).each do |entry|
    it "loads a locked project, runs a plain one, and gives the right gems or a message, without #{entry}" do
      expect(Releases::Trial.fault(entry)).to be_nil
    end
  end

  # Public methods that the plugin only calls: as a project becomes managed, in a resolution, and in a fetch.
  %w[non_global_rubygems_sources gem_version_promoter specs_for_names].each do |method|
    it "gives the right gems or a message without #{method}" do
      expect(Releases::Trial.fault("bundle/#+#{method}")).to be_nil
    end
  end

  context "with a locked project that has a git gem, a path gem and a source block", :machine do
    let(:tools) { Releases::ChangedTools.new(machine) }
    let(:plain) { "gem 'near', path: 'near'\ngem 'far', git: '#{path("far")}'\ngem 'lint', source: '#{url}/@other'" }
    let(:others) { ["near local", "far local", "@other/lint 1.0.0"] }

    before do
      publish_family
      publish "@other/lint"
      %w[near far].each { |name| project name, name }
      git_commit "far"
      gemfile "gem '@acme/tool'\n#{plain}"
      bundle "install"
    end

    def expect_both_to_run
      expect { expect(bundled).to eq family + others }.not_to(change { lockfile })
      gemfile plain
      File.delete(path("Gemfile.lock"))
      bundle "install"
      expect(bundled).to eq others
    end

    it "loads it, and runs a plain one, when Bundler has renamed all its private methods" do
      names = tools.private_methods_of_bundler
      expect(names.size).to be > 150
      tools.rename(*names)
      expect_both_to_run
    end

    it "does so when Bundler has renamed the methods of its sources and definitions" do
      tools.rename(*%w[path_sources git_sources rubygems_sources global_rubygems_source default_source to_definition
                       add_rubygems_source multiple_remotes? nothing_changed? unlocking? relative_loaded_from])
      expect_both_to_run
    end
  end

  it "patches no private method of Bundler, and calls one", :machine do
    not_public = Releases.with_all_patches(<<~RUBY)
      ALL_PATCHES.values.select { _1.tool.name == "Bundler" }.each do |patch|
        reliances_of(patch).map(&:name).each { puts _1 unless patch.target.public_method_defined?(_1) }
      end
    RUBY
    # The releases in which `write_lock` is private will not change.
    settled = bundler_version < Gem::Version.new("4") ? %w[write_lock] : []
    expect(not_public - settled).to eq %w[downloader]
  end

  it "names a public method that wants other arguments", :machine do
    publish_family
    gemfile 'gem "@acme/tool"'
    Releases::ChangedTools.new(machine).edit do |text|
      text.gsub("def add_rubygems_source(", '\0later, more, ').gsub(".add_rubygems_source(", '\01, 2, ')
    end
    expect(refusal("bundle", "install")).to include("changed or removed add_rubygems_source", "Upgrade namespaced-gem")
  end

  it "says what has changed in place of Bundler's report of a crash", :machine do
    publish_family
    gemfile 'gem "@acme/tool"'
    Releases::ChangedTools.new(machine).edit do |text|
      text.gsub("spec_from_gem", "read_gem").sub(/def self.output_post_install_messages.*/, '\0; raise "a crash"')
    end
    expect(refusal("bundle", "install")).to include("a crash", "spec_from_gem", "Upgrade namespaced-gem")
  end

  it "keeps a source's password out of that message", :machine do
    publish_family
    write "Gemfile", "source '#{url.sub("//", "//someone:secret@")}'\ngem '@acme/tool'"
    Releases::ChangedTools.new(machine).rename("locked_gems")
    output = refusal("bundle", "install")
    expect(output).to include("locked_gems", "Upgrade namespaced-gem")
    expect(output).not_to include("secret", "#<")
  end

  it "finds a gemspec in the folder for an ABI, where RubyGems 4.1 has content-addressed gems", :machine do
    %w[@acme/util @other/util].each { |id| publish id }
    gem "install", "@other/util"
    folder = FileUtils.mkdir_p(path("../gems/specifications/#{RUBY_VERSION[/\d+\.\d+/]}")).first
    FileUtils.mv(path("../gems/specifications/util-1.0.0.gemspec"), folder)
    expect(refusal("gem", "install", "@acme/util")).to include "#{path("../gems")} holds #{url}/@other/util 1.0.0"
  end

  it "stops gem exec before it loads a namesake", :machine do
    skip "this RubyGems has no gem exec" unless Releases.entries.include?("rubygems/commands/exec_command#load!")
    publish_family
    %w[core @acme/tool].each { |name| gem "install", name }
    Releases::ChangedTools.new(machine).rename("activate!", decoy: true)
    gem "namespaced", "disable" # The boot hook alone would choose the right gems.
    expect(refusal("gem", "exec", "--conservative", "@acme/tool")).to include("namespaced-gem", "#{url}/@dry/core")
  end

  [false, true].each do |decoy|
    it "is reported by doctor when a method has another name#{" and an alias" if decoy}", :machine do
      Releases::ChangedTools.new(machine).rename("replace_sources!", decoy:)
      expect(refusal("gem", "namespaced", "doctor")).to match(/FAIL Bundler: .*replace_sources!/)
    end
  end

  it "works when BUNDLED WITH selects a Bundler of another generation than RubyGems", :machine do
    oldest = Gem::Specification.find_all_by_name("bundler").map(&:version).min
    own = Gem::Version.new(Gem::VERSION.sub(/\A3/, "2")) # RubyGems 3.6 came with Bundler 2.6.
    skip "this Ruby has one generation of Bundler" if oldest.segments.first(2) == own.segments.first(2)
    publish "@acme/tool", "1.0.0", "@dry/core" => ">= 0"
    publish "@dry/core"
    gemfile 'gem "@acme/tool"'
    write "Gemfile.lock", "PLATFORMS\n  ruby\n\nDEPENDENCIES\n\nBUNDLED WITH\n   #{oldest}\n"
    env.delete("BUNDLER_VERSION")
    bundle "install"
    # Such a pair warns of constants that both define.
    lines = bundled("Bundler.require; puts Bundler::VERSION").grep_v(/: warning: /)
    expect(lines).to eq ["@dry/core 1.0.0", "@acme/tool 1.0.0", oldest.to_s]
  end
end
