# frozen_string_literal: true

module Portable
  # What makes cargo build for one platform. Zig compiles the C and links, because it can target musl, and an older
  # glibc than the machine has.
  class ZigBuild
    GLIBC = "2.28"
    PACKAGES = %w[cargo-zigbuild==0.24.1 ziglang==0.17.1].freeze
    TOOLS = File.expand_path("target/zig")

    def initialize(cpu, libc)
      @cpu = cpu
      @libc = libc
    end

    def triple = "#{@cpu}-unknown-linux-#{@libc}"

    # Ruby's API has the same layout with either C library, so glibc's headers serve for both.
    def variables
      headers = "#{TargetRuby.debian_root("3.1", @cpu)}/usr/include"
      # Ruby 3.4 includes stdckdint.h, which Zig has and an older libclang lacks.
      newer = Dir["#{TOOLS}/lib/python*/site-packages/ziglang/lib/include"].first
      target = "CARGO_TARGET_#{triple.upcase.tr("-", "_")}"
      { "#{target}_LINKER" => compiler, "#{target}_RUSTFLAGS" => "-C target-feature=-crt-static",
        "CC_#{triple}" => compiler,
        "BINDGEN_EXTRA_CLANG_ARGS" => "-isystem #{headers}/#{@cpu}-linux-gnu -isystem #{headers} -idirafter #{newer}" }
    end

    private

    # Not `cargo zigbuild`, which would also give bindgen headers that libclang cannot find.
    def compiler
      target = "#{@cpu}-linux-#{@libc}#{".#{GLIBC}" if @libc == "gnu"}"
      "#{TOOLS}/cc-#{target}".tap { |path| File.write(path, <<~SHELL, perm: 0o755) }
        #!/bin/sh
        PATH="#{TOOLS}/bin:$PATH" exec cargo-zigbuild zig cc -- -target #{target} "$@"
      SHELL
    end
  end
end
