# frozen_string_literal: true

require "namespaced/gem"

RSpec.describe "A release of RubyGems or Bundler that we have not seen" do
  list = Namespaced::Gem::PatchList
  lines_of = ->(name) { list::TEXT[/^#{name} .*\n((?: .*\n)*)/, 1] }

  describe "the list of patched methods" do
    let(:patches) { "#{Machine::ROOT}/lib/namespaced/gem/patches" }

    it "has each patch" do
      expect(list.names).to match_array(Dir.glob("**/*.rb", base: patches).map { _1.delete_suffix("_patch.rb") })
    end

    it "has each method that a patch overrides, and no other" do
      added = /\Anamespaced|\Auri_(gem\?|dependency)\z/
      list.names.each do |name|
        text = File.read("#{patches}/#{name}_patch.rb")
        defined = text.scan(/^ {6}(?:ruby2_keywords )?def (?!self\.)(\w+[?!]?)/).flatten
        listed = lines_of.call(name).scan(%r{(?<= )(\w+[?!]?)/}).flatten
        expect([name, defined.grep_v(added).sort]).to eq [name, listed.sort]
      end
    end

    it "matches the running release, and notices the loss of any one method", :machine do
      write "remove.rb", <<~RUBY
        require "bundler"
        list = Namespaced::Gem::PatchList
        $VERBOSE = nil
        list.names.each do |name|
          puts list.faults(name)
          list.entries(name).each do |entry|
            method = entry[/\\w+[?!]?/]
            Process.wait(fork do
              list.target(name).define_method(method) { |_a, _b, _c, _d, _e, _f| nil }
              exit!(list.faults(name).any?(/#\#{Regexp.escape(method)}\\z/))
            end)
            puts "\#{name} \#{method} went unnoticed" unless $?.success?
          end
        end
      RUBY
      expect(run("ruby", "remove.rb")).to eq ""
    end
  end

  context "when a method has another name", :machine do
    # A one-word name such as `install` or `initialize` stands for too much else to be replaced in the text.
    methods = list.names.flat_map { |name| lines_of.call(name).scan(%r{([a-z]\w*_\w+[?!]?)/}) }

    def copy_tools_renaming(method)
      bundler = run("ruby", "-e", "require 'bundler'; print $LOADED_FEATURES.grep(%r{/bundler.rb$}).first")
      sources = ["#{Gem::RUBYGEMS_DIR}/rubygems", bundler.chomp(".rb")].flat_map { |folder| [folder, "#{folder}.rb"] }
      FileUtils.cp_r(sources.map { |source| File.realpath(source) }, FileUtils.mkdir_p(path("../tools")).first)
      pattern = %r{(?<![\w/])(?<!require_relative ")#{Regexp.escape(method)}(?![\w?!])}
      Dir[path("../tools/**/*.rb")].each do |file|
        text = File.binread(file)
        File.binwrite(file, text.gsub(pattern, "renamed_#{method}")) if text.include?(method)
      end
      env["RUBYLIB"] += ":#{path("../tools")}"
    end

    def copied_bundle(*arguments, code: nil)
      start = 'require "bundler"; require "bundler/friendly_errors"; require "bundler/cli"'
      script = "#{start}; Bundler.with_friendly_errors { Bundler::CLI.start(ARGV); #{code} }"
      attempt("ruby", "-e", script, "--", *arguments)
    end

    def right_gem_or_refusal
      satisfy do |result|
        result.output.match?(result.status.success? ? %r{^@acme/util 1\.0\.0$} : /relies\s+on\s+that/)
      end
    end

    (methods.flatten.uniq - Enumerable.instance_methods.map(&:to_s)).each do |method|
      it "runs plain projects, and gives the right gem or says why not: #{method}" do
        publish "@acme/tool", "1.0.0", "util" => ">= 0"
        publish "@acme/util"
        publish "util", "2.0.0"
        copy_tools_renaming(method)
        of_rubygems = list::TEXT.partition("bundler/").first.match?(%r{\b#{Regexp.escape(method)}/})
        gem "install", "util" if of_rubygems
        gemfile 'gem "util"'
        expect(copied_bundle("install", code: "Bundler.require").output).to end_with "\nutil 2.0.0\n"
        gemfile 'gem "@acme/tool"'
        expect(copied_bundle("install", code: "Bundler.require")).to right_gem_or_refusal
        next unless of_rubygems

        command = "gem install @acme/tool --install-dir other && GEM_HOME=other ruby -e 'require \"tool\"'"
        expect(attempt("sh", "-c", command)).to right_gem_or_refusal
      end
    end

    it "is reported by doctor" do
      copy_tools_renaming("converge_sources")
      expect(refusal("gem", "namespaced", "doctor")).to match(/FAIL Bundler: .*converge_sources/)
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
