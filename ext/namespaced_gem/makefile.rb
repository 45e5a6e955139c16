# frozen_string_literal: true

require "rbconfig"
require "shellwords"

# RubyGems' own Cargo builder names and places the library differently in each release, and some
# releases leave the build directory behind. This Makefile does the same thing on all of them.
class Makefile
  def initialize(cargo, config = RbConfig::CONFIG)
    @cargo = cargo
    @config = config
  end

  def to_s
    destination = "$(DESTDIR)$(sitearchdir)/namespaced/gem/#{RUBY_VERSION[/\A\d+\.\d+/]}"
    <<~MAKE
      sitearchdir = #{@config["sitearchdir"]}
      target_dir = target

      all:
      \tRUBY=#{RbConfig.ruby.shellescape} #{command}

      install: all
      \tmkdir -p "#{destination}"
      \tinstall "$(target_dir)/#{library}" "#{destination}/namespaced_gem.#{@config["DLEXT"]}"
      \trm -rf target

      clean:
      \trm -rf target
    MAKE
  end

  private

  def command
    words = [@cargo, "rustc", "--release", "--locked", "--lib", "--manifest-path", File.join(__dir__, "Cargo.toml")]
    build = "#{words.shelljoin} --target-dir \"$(target_dir)\""
    case @config["host_os"]
    when /darwin/ then "#{build} -- -C link-arg=-Wl,-undefined,dynamic_lookup"
    when /mingw/ then "#{build} --target #{windows_target}"
    when /musl/ then "RUSTFLAGS=\"$(RUSTFLAGS) -C target-feature=-crt-static\" #{build}"
    else build
    end
  end

  def library
    case @config["host_os"]
    when /darwin/ then "release/libnamespaced_gem.dylib"
    when /mingw/ then "#{windows_target}/release/namespaced_gem.dll"
    else "release/libnamespaced_gem.so"
    end
  end

  # Rust's default on Windows is the other ABI.
  def windows_target = @config["host_cpu"] == "aarch64" ? "aarch64-pc-windows-gnullvm" : "x86_64-pc-windows-gnu"
end
