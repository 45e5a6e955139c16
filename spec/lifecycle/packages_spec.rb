# frozen_string_literal: true

RSpec.describe "The packages", machine: :bare do
  before { publish "@acme/util" }

  it "has a precompiled one for this Ruby, which needs neither a compiler nor libruby" do
    spec = Gem::Package.new(package).spec
    expect(spec).to have_attributes(extensions: [], dependencies: [])
    expect(%w[3.0.7 99.0].map { spec.required_ruby_version.satisfied_by?(Gem::Version.new(_1)) }).to eq [false, false]
    machine.install_plugin
    library = File.binread(Dir[path("../gems/gems/*/lib/**/namespaced_gem.*")].first)
    expect(library.scan(/libruby[\w.-]*\.(?:so|dylib)/n)).to be_empty
  end

  context "when the source one cannot be built" do
    let(:extconf) { "#{Machine::ROOT}/ext/namespaced_gem/extconf.rb" }

    def cargo(version)
      write "cargo", "#!/bin/sh\necho cargo #{version}\n"
      File.chmod(0o755, path("cargo"))
      { "CARGO" => path("cargo") }
    end

    it "says in one line that Rust is missing or too old" do
      expect(attempt("ruby", extconf, with: { "CARGO" => "absent" }).output.lines).to match [/there is no cargo/]
      expect(attempt("ruby", extconf, with: cargo("1.63.0")).output.lines).to match [/or later.*this is 1\.63/]
    end

    it "does not take libclang-cpp for libclang" do
      write "llvm/libclang-cpp.so.14", ""
      settings = cargo("99.0.0").merge("LIBCLANG_PATH" => path("llvm"))
      expect(attempt("ruby", extconf, with: settings).output.lines).to match [/needs libclang/]
      write "llvm/libclang-14.so.1", ""
      expect { run "ruby", extconf, with: settings }.to change { File.exist?(path("Makefile")) }.to true
    end

    it "says in one line that it needs CRuby" do
      write "engine.rb", "$VERBOSE = nil; RUBY_ENGINE = 'jruby'"
      expect(attempt("ruby", "-r./engine", extconf).output.lines).to match [/does not run on jruby/]
    end
  end

  it "has a Makefile that names each system's library" do
    require "#{Machine::ROOT}/ext/namespaced_gem/makefile"
    config = RbConfig::CONFIG.merge("host_cpu" => "x86_64")
    makefile = ->(system) { Makefile.new("cargo", config.merge("host_os" => system)).to_s }
    expect(makefile.call("mingw32")).to include "x86_64-pc-windows-gnu/release/namespaced_gem.dll"
    expect(makefile.call("darwin24")).to include("libnamespaced_gem.dylib", "dynamic_lookup")
    expect(makefile.call("linux-musl")).to include("libnamespaced_gem.so", "-crt-static")
  end

  it "says what to install on a Ruby that the precompiled one does not cover" do
    machine.install_plugin
    library = machine.plugin_file("*/namespaced_gem.*")
    FileUtils.mv(File.dirname(library), "#{File.dirname(library, 2)}/2.7")
    message = attempt("gem", "install", "@acme/util").output
    expect(message.lines).to match [/is for Ruby 2\.7, and this is Ruby #{RUBY_VERSION}/]

    server.add(nil, File.binread(package))
    server.add(nil, File.binread(Machine.package(nil)))
    built = "mkdir -p target/release; cp #{machine.plugin_file("2.7/*")} target/release/libnamespaced_gem.so"
    write "cargo", "#!/bin/sh\necho cargo 99.0.0\n[ $1 = --version ] || { #{built}; }\n"
    File.chmod(0o755, path("cargo"))
    run(*message[/gem install .*/].split, with: { "CARGO" => path("cargo") })
    gem "install", "@acme/util"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
  end

  it "installs from a git URL as the README says, outside the checkout, and leaves no build files", :slow do
    skip "this is not a clone" unless File.exist?("#{Machine::ROOT}/.git")
    write "../home/.gitconfig", "[safe]\ndirectory = *\n"
    commands = File.read("#{Machine::ROOT}/README.md", encoding: "UTF-8")[/^git clone .*?(?=^```)/m]
    run "sh", "-ec", commands.sub("URL", "file://#{Machine::ROOT}"), with: Machine.rust
    FileUtils.rm_rf(path("namespaced-gem"))
    gem "install", "@acme/util"
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
    expect(Dir[path("../gems/**/target")]).to be_empty
  end
end
