# frozen_string_literal: true

# RubyGems' own Cargo builder names and places the library differently in each release, and some
# releases leave the build directory behind. This Makefile does the same thing on all of them.
require "rbconfig"
require "shellwords"
require_relative "prerequisites"

cargo = ENV.fetch("CARGO", "cargo")
Prerequisites.new(cargo).problem&.then { |line| abort line }

darwin = RbConfig::CONFIG["host_os"].include?("darwin")
command = [cargo, "rustc", "--release", "--locked", "--lib", "--manifest-path", File.join(__dir__, "Cargo.toml")]
link_flags = darwin ? "-- -C link-arg=-Wl,-undefined,dynamic_lookup" : ""
destination = "$(DESTDIR)$(sitearchdir)/namespaced/gem/#{RUBY_VERSION[/\A\d+\.\d+/]}"

File.write("Makefile", <<~MAKE)
  sitearchdir = #{RbConfig::CONFIG["sitearchdir"]}
  target_dir = target

  all:
  \tRUBY=#{RbConfig.ruby.shellescape} #{command.shelljoin} --target-dir "$(target_dir)" #{link_flags}

  install: all
  \tmkdir -p "#{destination}"
  \tinstall "$(target_dir)/release/libnamespaced_gem.#{darwin ? "dylib" : "so"}" \\
  \t  "#{destination}/namespaced_gem.#{RbConfig::CONFIG["DLEXT"]}"
  \trm -rf target

  clean:
  \trm -rf target
MAKE
