# frozen_string_literal: true

RSpec.describe "Getting loaded under Bundler", machine: :bare do
  let(:hook) { path("../site/rubygems/defaults/ruby.rb") }

  before do
    publish "@acme/util"
    gemfile 'gem "@acme/util"'
  end

  # The package as a later release.
  def next_release = FixtureGem.repack(package) { |spec| spec.version = "99.0.0" }

  it "writes the hook when the user installs the gem, or says how to" do
    output = gem "install", "--local", package
    expect(output).to include(loads_new_plugins? ? "undo that with `gem namespaced disable`" : "gem namespaced enable")
    expect(File.exist?(hook)).to eq loads_new_plugins?
  end

  it "does not write it for --install-dir, --build-root, a dependency, or when told not to" do
    machine.install_plugin
    gem "namespaced", "disable"
    server.add(nil, next_release)
    publish "user", "1.0.0", "namespaced-gem" => ">= 99"
    gem "install", "--local", package, "--install-dir", "other"
    gem "install", "--local", package, "--build-root", path("root")
    gem "install", "--local", package, with: { "NAMESPACED_GEM_BOOT_HOOK" => "0" }
    gem "install", "user"
    expect(File).not_to exist(hook)
    gem "install", "namespaced-gem"
    expect(File).to exist(hook)
  end

  it "survives an upgrade, and goes with the last version" do
    machine.install_plugin
    write "next.gem", next_release
    gem "install", "--local", "next.gem", with: { "NAMESPACED_GEM_BOOT_HOOK" => "0" }
    gem "uninstall", "namespaced-gem", "-v", "< 99"
    bundle "install"
    expect(bundled("puts Namespaced::Gem::ROOT")).to match [a_string_including("namespaced-gem-99.0.0")]
    gem "uninstall", "namespaced-gem"
    expect(File).not_to exist(hook)
  end

  it "keeps working with a hook in format 1" do
    machine.install_plugin
    File.write(hook, <<~RUBY)
      # namespaced-gem boot hook, format 1. Remove it with `gem namespaced disable`.
      def (Gem::Specification).method_added(name)
        return unless name == :relative_loaded_from

        plugin = #{path("../gems/plugins/namespaced-gem_plugin.rb").dump}
        require plugin if !defined?(Namespaced::Gem::ROOT) && File.file?(plugin)
        Namespaced::Gem::Seams.watch_bundler if defined?(Namespaced::Gem::Seams)
      end
    RUBY
    bundle "install"
    expect(bundled).to eq ["@acme/util 1.0.0"]
    gem "uninstall", "namespaced-gem"
    expect(File).not_to exist(hook)
  end

  it "can be uninstalled with its native library gone" do
    machine.install_plugin
    FileUtils.rm(Dir[path("../gems/gems/namespaced-gem-*/**/namespaced_gem.*")])
    gem "uninstall", "namespaced-gem"
    expect(File).not_to exist(hook)
  end

  it "loads nothing in a plain Ruby, and is harmless once the gem's files are gone" do
    machine.install_plugin
    expect(run("ruby", "-w", "-e", "p defined?(Namespaced)")).to eq "nil\n"
    FileUtils.rm_rf(Dir[path("../gems/gems/namespaced-gem-*")])
    expect(run("ruby", "-e", "require 'bundler'; p defined?(Namespaced)")).to eq "nil\n"
  end

  it "neither overwrites, removes nor hides someone else's file" do
    machine.install_plugin
    write "../later/rubygems/defaults/ruby.rb", "puts 'theirs'"
    expect(run("ruby", "-e", "1", with: { "RUBYLIB" => "#{path("../site")}:#{path("../later")}" })).to eq "theirs\n"
    File.write(hook, "# theirs")
    expect(refusal("gem", "namespaced", "enable")).to include("another program", "require ")
    gem "namespaced", "disable"
    gem "uninstall", "namespaced-gem"
    expect(File.read(hook)).to eq "# theirs"
  end

  it "offers a Gemfile line where the hook cannot be written, which also works with BUNDLE_PATH" do
    write "../file", ""
    env.update("NAMESPACED_GEM_SITE_DIR" => path("../file/site"), "BUNDLE_PATH" => "vendor/bundle")
    line = Array.new(2) { gem "install", "--local", package }.last[/^require .*/]
    publish "tool", "1.0.0", "@acme/util" => ">= 0"
    publish "@acme/lint"
    write "Gemfile", "#{line}\nsource '#{url}'\ngem 'tool'\n"
    [%w[install], %w[add @acme/lint], %w[update @acme/util], %w[info @acme/util], %w[remove lint]].each { bundle(*_1) }
    expect(bundled).to eq ["@acme/util 1.0.0", "tool 1.0.0"]
    expect(run("ruby", "-e", "require 'bundler/setup'; require 'util'")).to eq "@acme/util 1.0.0\n"
  end

  it "is loaded once when the bundle holds another version" do
    machine.install_plugin
    server.add(nil, next_release)
    env["BUNDLE_PATH"] = "vendor/bundle"
    gemfile "gem 'namespaced-gem', '99.0.0'\ngem '@acme/util'"
    2.times { expect(bundle("install")).not_to match(/warning/i) }
    expect(bundled("Bundler.require; p $LOADED_FEATURES.grep(%r{/gem/hooks}).size")).to eq ["@acme/util 1.0.0", "1"]
  end

  %w[@acme/util plain].each do |name|
    it "survives being reinstalled as part of a bundle with #{name}" do
      machine.install_plugin
      publish "plain"
      server.add(nil, File.binread(package))
      gemfile "gem 'namespaced-gem'\ngem '#{name}'"
      [%w[install], %w[pristine], %w[install --redownload]].each { |command| bundle(*command) }
      expect(bundled).to eq ["#{name} 1.0.0"]
      File.delete(path("Gemfile.lock"))
      expect(bundle("pristine")).to include "Installing namespaced-gem"
    end
  end

  it "is loaded once when the bundle holds a copy from git" do
    machine.install_plugin
    Gem::Package.new(package).extract_files(path("copy"))
    write "copy/namespaced_gem.gemspec",
          File.read("#{Machine::ROOT}/namespaced_gem.gemspec").sub(/^ *spec.extensions.*/, "")
    git_commit "copy"
    gemfile "gem 'namespaced-gem', git: #{path("copy").dump}\ngem '@acme/util'"
    bundle "install"
    expect(bundled("Bundler.require; p $LOADED_FEATURES.grep(%r{/gem/hooks}).size")).to eq ["@acme/util 1.0.0", "1"]
  end

  it "stays at its newest release when a bundle installs an older one" do
    write "later.gem", next_release
    gem "install", "--local", "later.gem"
    gem "namespaced", "enable"
    server.add(nil, File.binread(package))
    gemfile "gem 'namespaced-gem', '#{Machine.version}'"
    bundle "install"
    expect(read("../gems/plugins/namespaced-gem_plugin.rb")).to include "99.0.0"
  end

  it "serves a program that goes online with a bundle which it has only loaded" do
    machine.install_plugin
    publish_family
    gemfile 'gem "@acme/tool"'
    bundle "install"
    code = "specs = Bundler.definition.tap(&:resolve_remotely!).specs; puts specs['tool'][0].dependencies.map(&:name)"
    expect(run("ruby", "-rbundler", "-e", code).split.last(2)).to match_array %w[core part]
    expect(server.paths(/info.*@|%40/)).to be_empty
  end

  it "takes URI names that stand above the line that loads it" do
    gem "install", "--local", package, with: { "NAMESPACED_GEM_BOOT_HOOK" => "0" }
    gemfile "gem '@acme/util'\nrequire #{machine.plugin_file("../gem.rb").dump}"
    bundle "install"
    expect(bundled).to eq ["@acme/util 1.0.0"]
  end

  it "serves a program that makes a definition of its own from some of the bundle's gems" do
    machine.install_plugin
    publish_family
    gemfile "gem '@acme/tool'\ngem '@acme/util'"
    bundle "install"
    code = "all = Bundler.definition; some = all.dependencies.select { _1.name == 'tool' }
            puts Bundler::Definition.new(nil, some, all.send(:sources), {}).specs.map(&:full_name)"
    expect(run("ruby", "-rbundler", "-e", code).split.grep(/\.0\.0\z/).sort).to eq %w[core-1.0.0 part-1.0.0 tool-1.0.0]
  end

  it "loads none of its resolving code for a locked bundle, until a namesake takes a gem's place" do
    machine.install_plugin
    bundle "install"
    resolving = "$LOADED_FEATURES.grep(%r{namespaced/gem/.*(parts|resol|fetch|install)})"
    expect(bundled("Bundler.require; p #{resolving}")).to eq ["@acme/util 1.0.0", "[]"]
    write "util.gem", FixtureGem.build("util")
    gem "install", "--force", "--local", "util.gem"
    result = attempt("bundle", "exec", "ruby", "-e", "Bundler.require")
    expect([result.status.success?, result.output]).to match [false, %r{@acme/util is wanted.*Run `bundle install`}m]
  end

  it "leaves Bundler.setup where programs look for Bundler's files" do
    machine.install_plugin
    expect(run("ruby", "-rbundler", "-e", "print Bundler.method(:setup).source_location[0]")).to end_with "/bundler.rb"
  end

  %w[@acme/util plain].each do |name|
    it "loads no more of itself for a script in the process of bundle exec than for another, with #{name}" do
      machine.install_plugin
      publish "plain"
      gemfile "gem '#{name}'"
      bundle "install"
      write "script", "#!/usr/bin/env ruby\nputs $LOADED_FEATURES.grep(/namespaced.gem.*(resolver|audit|patches)/)"
      File.chmod(0o755, path("script"))
      expect(bundle("exec",
                    "./script").lines.grep_v(/cli_patch/).sort).to eq bundle("exec", "ruby", "script").lines.sort
    end
  end

  it "installs and updates under bundle exec" do
    machine.install_plugin
    bundle "install"
    publish "@acme/core"
    { "2.0.0" => %w[bundle update util], "3.0.0" => %w[./update] }.each do |version, command|
      publish_marked "@acme/util", version, "#{url}/@acme/core"
      write "update", "#!/usr/bin/env ruby\nBundler.reset!\nBundler::CLI.start(%w[update util])"
      File.chmod(0o755, path("update"))
      bundle "exec", *command
      expect(bundled("require 'core'; require 'util'")).to eq ["@acme/core 1.0.0", "@acme/util #{version}"]
    end
  end

  it "loads no part of Bundler that the process of bundle exec would not" do
    machine.install_plugin
    gemfile ""
    bundle "install"
    write "parts.rb", "at_exit { puts $LOADED_FEATURES.grep(%r{/lib/bundler/|[0-9]/bundler/}).sort }"
    parts = -> { attempt("bundle", "exec", "no-such-program", with: { "RUBYOPT" => "-r./parts" }).output }
    expect(parts.call).to include("bundler/cli/exec.rb").and eq(machine.without_plugin(&parts))
  end

  it "loads no library and activates no gem that Bundler alone would not" do
    machine.install_plugin
    write "../home/.gemrc", "#{read("../home/.gemrc")}:namespaced:\n  :connections: 4\n"
    bundle "install"
    code = "require 'bundler/setup'; puts Gem.loaded_specs.keys
            puts $LOADED_FEATURES.grep_v(%r{(^|/)(namespaced|bundler|rubygems)})"
    ours = run("ruby", "-w", "-e", code).lines
    gemfile "source('#{url}/@acme') { gem 'util' }"
    expect(ours - run("ruby", "-w", "-e", code, with: { "RUBYLIB" => nil }).lines).to be_empty
  end

  describe "what RubyGems needs for a package" do
    let(:spy) { { "RUBYOPT" => "-r./spy" } }

    before do
      machine.install_plugin
      publish_family
      gemfile "gem '@acme/tool'\ngem '@acme/util', group: :test"
      write "spy.rb", "at_exit { puts Gem.loaded_specs.keys, $LOADED_FEATURES.grep(%r{rubygems/installer.rb}) }"
    end

    { "lock" => false, "install" => true }.each do |command, installed|
      it "is not loaded by a bundle #{command} that reads none" do
        env["BUNDLE_WITHOUT"] = "test"
        bundle "install" if installed
        FileUtils.rm_f(path("Gemfile.lock"))
        ours = bundle(command, with: spy).lines.grep(/^(psych|uri|fileutils)$|installer.rb/)
        gemfile "source('#{url}/@dry') { gem 'core' }"
        expect(ours - machine.without_plugin { bundle(command, with: spy) }.lines).to be_empty
      end
    end
  end
end
