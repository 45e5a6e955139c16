# frozen_string_literal: true

require_relative "portable/target_ruby"
require_relative "portable/zig_build"

PORTABLE_PLATFORMS = [%w[x86_64 gnu], %w[x86_64 musl], %w[aarch64 gnu]].freeze

def portable_library(ruby, build)
  puts "Building the library for Ruby #{ruby.abi} on #{build.triple}"
  build_step ruby.variables.merge(build.variables), "cargo", "build", "--release", "--locked", "--package",
             "namespaced_gem", "--target", build.triple, "--target-dir", "target/portable"
  "target/portable/#{build.triple}/release/libnamespaced_gem.so"
end

def copy_file_to(from, to)
  mkdir_p File.dirname(to)
  cp from, to
end

# A requirement cannot have a gap. On a Ruby in between, the plugin itself says what to install.
def portable_spec(cpu, libc, libraries)
  first, last = libraries.keys.map(&:abi).minmax
  # From its parts, because RubyGems 3.3 drops the "gnu" of a string.
  precompiled_spec(platform: Gem::Platform.new([cpu, "linux", libc]), rubies: [">= #{first}", "< #{last.succ}.a"],
                   libraries: libraries.values)
end

def write_portable_package(cpu, libc, directory)
  build = Portable::ZigBuild.new(cpu, libc)
  sh "rustup", "--quiet", "target", "add", build.triple
  rubies = Portable::TargetRuby.all(cpu, ENV.fetch("RUBIES", "").split(File::PATH_SEPARATOR))
  libraries = rubies.to_h { |ruby| [ruby, "lib/namespaced/gem/#{ruby.abi}/namespaced_gem.so"] }
  spec = portable_spec(cpu, libc, libraries)
  Dir.mktmpdir do |stage|
    (spec.files - libraries.values).each { |file| copy_file_to(file, "#{stage}/#{file}") }
    libraries.each { |ruby, path| copy_file_to(portable_library(ruby, build), "#{stage}/#{path}") }
    Dir.chdir(stage) { Gem::Package.build(spec, false, false, "#{directory}/#{spec.file_name}") }
  end
end

namespace :package do
  desc "Write the source gem and the Linux packages to pkg/ (needs root and apt; RUBIES=PREFIX:PREFIX adds Rubies)"
  task :all do
    require "tmpdir"
    Rake::FileUtilsExt.verbose(false)
    tools = Portable::ZigBuild::TOOLS
    sh "bin/setup", "python3"
    sh "apt-get", "install", "-y", "-qq", "python3-venv" unless system("python3", "-c", "import ensurepip")
    sh "python3", "-m", "venv", tools
    sh "#{tools}/bin/pip", "install", "--quiet", "--disable-pip-version-check", *Portable::ZigBuild::PACKAGES

    directory = File.expand_path(ENV.fetch("PACKAGE_DIR", "pkg"))
    mkdir_p directory
    Gem::Package.build(source_spec, false, false, "#{directory}/#{source_spec.file_name}")
    PORTABLE_PLATFORMS.each { |cpu, libc| write_portable_package(cpu, libc, directory) }
  end
end

desc "Check that the core builds for Windows, and everything with the oldest Rust (needs rustup)"
task :portability do
  oldest = File.read("Cargo.toml")[/^rust-version = "(.+)"/, 1]
  sh "bin/setup", "x86_64-w64-mingw32-gcc:gcc-mingw-w64-x86-64" # Prism is in C.
  sh "rustup", "--quiet", "target", "add", "x86_64-pc-windows-gnu"
  sh "cargo", "check", "--quiet", "--locked", "--target", "x86_64-pc-windows-gnu"
  sh "rustup", "--quiet", "toolchain", "install", oldest, "--profile", "minimal", "--no-self-update"
  sh "cargo", "+#{oldest}", "check", "--quiet", "--locked", "--workspace", "--target-dir", "target/oldest"
end
