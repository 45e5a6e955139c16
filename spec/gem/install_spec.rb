# frozen_string_literal: true

RSpec.describe "gem install", :machine do
  ["%s/@acme/util", "@acme/util", "pkg:gem/%40acme/util@9", "pkg:gem/@acme/util?arch=x&repository_url=%s",
   "pkg:gem/util?repository_url=%s/@acme"].each do |form|
    it "takes #{form} on the command line and as a dependency" do
      name = form.sub("%s", url)
      publish "@acme/util"
      publish "util", "9.0.0"
      publish("tool") { |spec| spec.add_dependency name }
      gem "install", name
      gem "install", "tool", "--install-dir", "other"
      expect([installed, installed("other")]).to eq [%w[util-1.0.0], %w[tool-1.0.0 util-1.0.0]]
      expect(server.paths(%r{\A/(info|gems)/util|@acme/(quick|specs|versions)})).to be_empty
    end
  end

  it "takes a gem from a server without namespaces" do
    publish "private/util", "1.0.0", "sibling" => ">= 0"
    publish "private/sibling"
    gem "install", "pkg:gem/util?repository_url=#{url}/private"
    expect(loaded("util")).to eq ["private/sibling 1.0.0", "private/util 1.0.0"]
  end

  it "leaves a local package and its executable working without the plugin" do
    publish "@acme/util"
    write "tool.gem", FixtureGem.build("tool", "1.0.0", "@acme/util" => "~> 1.0")
    gem "install", "./tool.gem"
    gem "uninstall", "namespaced-gem"
    expect(run(path("../gems/bin/tool")).lines(chomp: true)).to eq ["@acme/util 1.0.0", "tool 1.0.0"]
  end

  it "installs a cycle" do
    publish "@a/one", "1.0.0", "@b/two" => ">= 0"
    publish "@b/two", "1.0.0", "@a/one" => ">= 0"
    2.times { gem "install", "@a/one" }
    expect(installed).to eq %w[one-1.0.0 two-1.0.0]
  end

  it "explains requirements that cannot be met together" do
    publish "@a/tool", "1.0.0", "@a/left" => ">= 0", "@b/util" => "~> 1.0"
    publish "@a/left", "1.0.0", "@b/util" => "~> 2.0"
    %w[1.0.0 2.0.0].each { |version| publish "@b/util", version }
    expect(refusal("gem", "install", "@a/tool")).to include("@a/left 1.0.0 needs #{url}/@b/util (~> 2.0)", "(~> 1.0)")
    expect(refusal("gem", "install", "@b/util:7")).to include("(= 7)", "1.0.0, 2.0.0")
  end

  it "reads -v, NAME:VERSION and --pre, and does not take a port for a version" do
    %w[1.0.0 1.5.0 1.7.0 2.0.0 3.0.0.rc1].each { |version| publish "@acme/util", version }
    purl = "pkg:gem/@acme/util?repository_url=#{url}"
    [["@acme/util", "-v", "< 1.6"], ["#{url}/@acme/util:1.0.0"], [purl], ["#{purl}:~> 1.5"], ["@acme/util", "--pre"]]
      .each { |arguments| gem "install", *arguments }
    expect(installed).to eq %w[util-1.0.0 util-1.5.0 util-1.7.0 util-2.0.0 util-3.0.0.rc1]
  end

  it "uses a prerelease that one dependent asks for, for all of them" do
    publish "@acme/tool", "1.0.0", "util" => ">= 0.5", "edge" => ">= 0"
    publish "@acme/edge", "1.0.0", "util" => ">= 2.0.0.a"
    %w[1.0.0 2.0.0.rc1].each { |version| publish "@acme/util", version }
    gem "install", "@acme/tool"
    expect(installed).to include "util-2.0.0.rc1"
  end

  it "picks the build for this platform and Ruby, or for --platform" do
    ["ruby", Gem::Platform.local, "java"].each { |platform| publish("@acme/util") { |spec| spec.platform = platform } }
    publish("@acme/util", "2.0.0") { |spec| spec.required_ruby_version = ">= 99" }
    gem "install", "@acme/util"
    %w[java ruby].each { |platform| gem "install", "@acme/util", "--platform", platform, "--install-dir", platform }
    expect([installed, installed("java"), installed("ruby")])
      .to eq [["util-1.0.0-#{Gem::Platform.local}"], ["util-1.0.0-java"], ["util-1.0.0"]]
    expect(refusal("gem", "install", "@acme/util:2.0.0")).to include "requires Ruby version >= 99"
  end

  context "with a gem that has a dependency" do
    before do
      publish("@acme/tool", "1.0.0", "@acme/util" => ">= 0") { |spec| spec.add_development_dependency "@dev/lint" }
      publish "@acme/util"
      publish("@dev/lint") { |spec| spec.add_development_dependency "@dev/absent" }
    end

    it "only lists the gems with --explain" do
      expect(gem("install", "@acme/tool", "--explain")).to eq "Gems to install:\n  util-1.0.0\n  tool-1.0.0\n"
      expect(installed + server.paths(/\.gem\z/)).to be_empty
    end

    it "skips it with --ignore-dependencies" do
      gem "install", "@acme/tool", "--ignore-dependencies"
      expect(installed + server.paths(/util/)).to eq %w[tool-1.0.0]
    end

    it "adds the gem's own development dependencies with --development" do
      gem "install", "@acme/tool", "--development"
      expect(installed).to eq %w[lint-1.0.0 tool-1.0.0 util-1.0.0]
      expect(server.paths(/tool.*gem/).size).to eq 1
    end

    it "installs into the user's directory with --user-install" do
      gem "install", "@acme/tool", "--user-install"
      expect(installed).to be_empty
      expect(loaded("tool")).to eq ["@acme/util 1.0.0", "@acme/tool 1.0.0"]
    end

    it "keeps an installed dependency, and with --conservative the gem itself" do
      gem "install", "@acme/tool"
      publish "@acme/util", "2.0.0"
      publish "@acme/tool", "2.0.0", "@acme/util" => ">= 0"
      expect { gem "install", "@acme/tool", "--conservative" }.not_to(change { installed })
      gem "install", "@acme/tool"
      expect(installed).to eq %w[tool-1.0.0 tool-2.0.0 util-1.0.0]
    end

    it "does not let a namesake satisfy --conservative" do
      publish "util", "9.0.0"
      gem "install", "util"
      gem "install", "@acme/util", "--conservative"
      expect(installed).to eq %w[util-1.0.0 util-9.0.0]
    end

    it "installs a local package offline when its dependencies are there" do
      gem "install", "@acme/tool"
      write "app.gem", FixtureGem.build("app", "1.0.0", "@acme/tool" => ">= 0")
      server.requests.clear
      gem "install", "--local", "app.gem"
      expect(installed + server.paths).to eq %w[app-1.0.0 tool-1.0.0 util-1.0.0]
    end

    it "keeps an installed plain gem's dependency in its namespace" do
      publish "middle", "1.0.0", "@acme/util" => ">= 0"
      publish "top", "1.0.0", "middle" => ">= 0"
      publish "util", "9.0.0"
      gem "install", "middle", "--ignore-dependencies"
      server.on(%r{\A/info/middle}) { [200, "---\n"] }
      gem "install", "top"
      expect(loaded("top")).to include "@acme/util 1.0.0"
    end

    it "leaves an installed plain gem's gemspec alone" do
      publish "middle", "1.0.0", "util" => ">= 0"
      publish "top", "1.0.0", "middle" => ">= 0"
      gem "install", "middle", "--ignore-dependencies"
      expect { gem "install", "top", "@acme/util" }
        .not_to(change { read("../gems/specifications/middle-1.0.0.gemspec") })
    end

    it "runs other plugins' hooks" do
      write "../gems/plugins/spy_plugin.rb", <<~RUBY
        Gem.pre_install { |one| puts "pre \#{one.spec.name} \#{one.spec.runtime_dependencies.map(&:name)}" }
        Gem.post_install { |installer| puts "post \#{installer.spec.name}" }
        Gem.done_installing { |_, specs| puts "done \#{specs.map(&:name)}" }
      RUBY
      expect(gem("install", "@acme/tool").lines(chomp: true).grep(/\A(pre|post|done) /))
        .to eq ["pre util []", "post util", 'pre tool ["util"]', "post tool", 'done ["util", "tool"]']
    end

    it "writes documentation" do
      publish "plain"
      gem "install", "plain", "--document", "ri"
      skip "RDoc is a plugin here, and not in the scratch gem home" if Dir.empty?(path("../gems/doc"))
      gem "install", "@acme/tool", "--document", "ri"
      expect(Dir.children(path("../gems/doc"))).to include("tool-1.0.0", "util-1.0.0")
    end

    it "works through Gem.install" do
      run "ruby", "-e", 'require "namespaced/gem"; Gem.install("@acme/tool")'
      expect(installed).to eq %w[tool-1.0.0 util-1.0.0]
    end
  end

  it "builds a C extension" do
    publish("@acme/fast") do |spec, files|
      spec.extensions = ["ext/extconf.rb"]
      files["ext/extconf.rb"] = "require 'mkmf'; create_makefile('fast_ext')"
      files["ext/fast_ext.c"] =
        "#include <ruby.h>\nvoid Init_fast_ext(void) { rb_define_global_const(\"FAST\", INT2FIX(7)); }\n"
      files["lib/fast.rb"] = "require 'fast_ext'; puts FAST"
    end
    gem "install", "@acme/fast"
    expect(loaded("fast")).to eq ["7"]
  end

  it "reads settings from .gemrc, where a namespace can have its own server" do
    other = another_server
    other.publish "@far/util"
    publish "@near/tool", "1.0.0", "@far/util" => ">= 0"
    write "../home/.gemrc", "#{read("../home/.gemrc")}:namespaced:\n  :server: #{url}\n  \"@far\": #{other.url}\n"
    env.delete("NAMESPACED_GEM_SERVER")
    gem "sources", "--add", "#{other.url}/" # Makes RubyGems rewrite the file.
    gem "sources", "--remove", "#{other.url}/"
    gem "install", "@near/tool"
    gemfile 'gem "@near/tool"'
    bundle "install"
    expect(lockfile).to include "remote: #{other.url}/@far/"
  end

  it "prints and requests for plain gems just what RubyGems does, without loading the native library" do
    publish "tool", "1.0.0", "util" => ">= 0"
    publish "util"
    write "spy.rb", 'at_exit { puts "native" if $LOADED_FEATURES.any?(/namespaced_gem/) }'
    runs = [{}, { "GEM_HOME" => path("stock") }].map do |with|
      server.requests.clear
      FileUtils.rm_rf(Dir[path("../home/.{cache,local,gem}")])
      [gem("install", "tool", with: with.merge("RUBYOPT" => "-r./spy")).lines.sort, server.paths.sort]
    end
    expect(runs.first).to eq runs.last
  end

  it "names both sides of a clash several levels down, however many releases there are" do
    publish "@acme/top", "1.0.0", "left" => ">= 0", "right" => ">= 0"
    { "left" => "< 2", "right" => ">= 2" }.to_a.product([*1..14]) do |(side, requirement), number|
      publish "@acme/#{side}", "#{number}.0", "#{side}-part" => ">= 0"
      publish "@acme/#{side}-part", "#{number}.0", "base" => requirement
    end
    %w[1.0 2.0].each { |version| publish "@acme/base", version }
    expect(refusal("gem", "install", "@acme/top")).to include("@acme/base (< 2)", "@acme/base (>= 2)")
  end

  it "takes a plain dependency from a package in the current folder, but not a namespaced one" do
    publish "@acme/tool", "1.0.0", "common" => ">= 0", "@dry/core" => ">= 0"
    publish "@dry/core"
    %w[common core].each { |name| write "#{name}-2.0.0.gem", FixtureGem.build(name, "2.0.0") }
    write "broken-1.0.0.gem", "no gem"
    gem "install", "@acme/tool"
    expect(loaded("tool")).to eq ["common 2.0.0", "@dry/core 1.0.0", "@acme/tool 1.0.0"]
  end

  it "prints the post-install message of a gem that is already in place" do
    publish("@acme/util") { |spec| spec.post_install_message = "Read on" }
    2.times { expect(gem("install", "@acme/util")).to include "Read on" }
    expect(gem("install", "@acme/util", "--no-post-install-message")).not_to include "Read on"
  end

  it "makes do with an installed dependency whose namespace is down" do
    publish "@acme/tool", "1.0.0", "@dry/core" => ">= 0"
    publish "@dry/core"
    gem "install", "@dry/core"
    server.on(/@dry/) { [401, ""] }
    gem "install", "@acme/tool"
    expect(installed).to eq %w[core-1.0.0 tool-1.0.0]
  end

  it "resolves again when a package needs more than its index line says" do
    publish "@acme/tool", "1.0.0", "@dry/core" => ">= 0"
    publish "@dry/core"
    server.on(%r{info/tool}) { |body| [200, body.sub("@dry/core:>= 0", "")] }
    gem "install", "@acme/tool"
    expect(loaded("tool")).to eq ["@dry/core 1.0.0", "@acme/tool 1.0.0"]
  end

  it "installs the other gems of a command when one name is missing" do
    publish "@acme/util"
    expect(refusal("gem", "install", "@acme/absent", "@acme/util")).to include "@acme/absent"
    expect(installed).to eq %w[util-1.0.0]
  end

  it "takes a Gem::Dependency with a URI name from a program" do
    publish "@acme/util"
    publish "@acme/util", "2.0.0"
    run "ruby", "-e", "Gem.load_plugins; require 'rubygems/dependency_installer'
                       Gem::DependencyInstaller.new.install(Gem::Dependency.new('@acme/util', '< 2'))"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
  end
end
