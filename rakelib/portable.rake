# frozen_string_literal: true

# Packages for Linux with glibc, from Debian's Ruby headers. Zig is the linker, because it can target an
# older glibc than the machine has.

PORTABLE_GLIBC = "2.28"
# Each with the Debian suites that have it.
PORTABLE_RUBIES = { "3.1" => "bookworm", "3.3" => "trixie", "3.4" => "forky+experimental" }.freeze
# Each with Debian's name for it.
PORTABLE_CPUS = { "x86_64" => "amd64", "aarch64" => "arm64" }.freeze
ZIG_PACKAGES = %w[cargo-zigbuild==0.24.1 ziglang==0.17.1].freeze

# The unpacked files of one of Debian's Rubies. rb-sys binds every header that has "ruby" in its path.
def debian_ruby(abi, cpu)
  options = ["--variant=extract", "--architectures=#{PORTABLE_CPUS[cpu]}",
             "--include=ruby#{abi},ruby#{abi}-dev,libc6-dev,bundler"]
  root, status = Open3.capture2("bin/debian-root", "mri#{abi}-#{cpu}", PORTABLE_RUBIES[abi], *options)
  status.success? ? root.chomp : abort("Debian's Ruby #{abi} for #{cpu} could not be unpacked.")
end

# The variables from which rb-sys learns about a Ruby that it cannot run.
def rbconfig_variables(root, abi, cpu)
  file = "#{root}/usr/lib/#{cpu}-linux-gnu/ruby/#{abi}.0/rbconfig.rb"
  scope = Module.new
  scope.module_eval(File.read(file).sub(/RUBY_VERSION\.start_with\?\(.*?\)/, "true"), file)
  own = { "CROSS_COMPILING" => "yes", "rubyhdrdir" => "#{root}/usr/include/ruby-#{abi}.0",
          "rubyarchhdrdir" => "#{root}/usr/include/#{cpu}-linux-gnu/ruby-#{abi}.0" }
  scope::RbConfig::CONFIG.merge(own).transform_keys { |key| "RBCONFIG_#{key}" }
end

# Only cargo-zigbuild's linker is used: `cargo zigbuild` would also give bindgen headers that libclang cannot find.
def zig_linker(cpu, tools)
  path = "#{tools}/link-#{cpu}"
  File.write(path, <<~SHELL, perm: 0o755)
    #!/bin/sh
    PATH="#{tools}/bin:$PATH" exec cargo-zigbuild zig cc -- -target #{cpu}-linux-gnu.#{PORTABLE_GLIBC} "$@"
  SHELL
  path
end

def portable_library(abi, cpu, tools)
  root = debian_ruby(abi, cpu)
  triple = "#{cpu}-unknown-linux-gnu"
  variables = rbconfig_variables(root, abi, cpu)
  variables["CARGO_TARGET_#{triple.upcase.tr("-", "_")}_LINKER"] = zig_linker(cpu, tools)
  headers = "#{root}/usr/include"
  # Ruby 3.4 includes stdckdint.h, which Zig has and an older libclang lacks.
  newer = Dir["#{tools}/lib/python*/site-packages/ziglang/lib/include"].first
  variables["BINDGEN_EXTRA_CLANG_ARGS"] = "-isystem #{headers}/#{cpu}-linux-gnu -isystem #{headers} -idirafter #{newer}"
  puts "Building the library for Ruby #{abi} on #{cpu}"
  build_step variables, "cargo", "build", "--release", "--locked", "--package", "namespaced_gem",
             "--target", triple, "--target-dir", "target/portable"
  "target/portable/#{triple}/release/libnamespaced_gem.so"
end

# A requirement cannot have a gap, so each release of a Ruby in between is ruled out by number.
def portable_requirement
  minors = PORTABLE_RUBIES.keys.map { |abi| abi.split(".").last.to_i }
  lacking = [*minors.first..minors.last] - minors
  excluded = lacking.product([*0..20]).map { |minor, patch| "!= 3.#{minor}.#{patch}" }
  [">= 3.#{minors.first}", "< 3.#{minors.last + 1}.a", *excluded]
end

def copy_file_to(from, to)
  mkdir_p File.dirname(to)
  cp from, to
end

def write_portable_package(cpu, tools, directory)
  libraries = PORTABLE_RUBIES.keys.to_h { |abi| [abi, "lib/namespaced/gem/#{abi}/namespaced_gem.so"] }
  # From its parts, because RubyGems 3.3 drops the "gnu" of a string.
  platform = Gem::Platform.new([cpu, "linux", "gnu"])
  spec = precompiled_spec(platform:, rubies: portable_requirement, libraries: libraries.values)
  Dir.mktmpdir do |stage|
    (spec.files - libraries.values).each { |file| copy_file_to(file, "#{stage}/#{file}") }
    libraries.each { |abi, path| copy_file_to(portable_library(abi, cpu, tools), "#{stage}/#{path}") }
    Dir.chdir(stage) { Gem::Package.build(spec, false, false, "#{directory}/#{spec.file_name}") }
  end
end

namespace :package do
  desc "Write the source gem and the packages for x86-64 and aarch64 Linux to pkg/ (needs root and apt)"
  task :all do
    require "tmpdir"
    Rake::FileUtilsExt.verbose(false)
    tools = File.expand_path("target/zig")
    sh "bin/setup", "python3"
    sh "apt-get", "install", "-y", "-qq", "python3-venv" unless system("python3", "-c", "import ensurepip")
    sh "python3", "-m", "venv", tools
    sh "#{tools}/bin/pip", "install", "--quiet", "--disable-pip-version-check", *ZIG_PACKAGES
    sh "rustup", "--quiet", "target", "add", *PORTABLE_CPUS.keys.map { |cpu| "#{cpu}-unknown-linux-gnu" }

    directory = File.expand_path(ENV.fetch("PACKAGE_DIR", "pkg"))
    mkdir_p directory
    Gem::Package.build(source_spec, false, false, "#{directory}/#{source_spec.file_name}")
    PORTABLE_CPUS.each_key { |cpu| write_portable_package(cpu, tools, directory) }
  end
end

desc "Check that the core builds for Windows, and everything with the oldest Rust (needs rustup)"
task :portability do
  oldest = File.read("Cargo.toml")[/^rust-version = "(.+)"/, 1]
  sh "rustup", "--quiet", "target", "add", "x86_64-pc-windows-gnu"
  sh "cargo", "check", "--quiet", "--locked", "--target", "x86_64-pc-windows-gnu"
  sh "rustup", "--quiet", "toolchain", "install", oldest, "--profile", "minimal", "--no-self-update"
  sh "cargo", "+#{oldest}", "check", "--quiet", "--locked", "--workspace", "--target-dir", "target/oldest"
end
