# frozen_string_literal: true

require "rbconfig"

# What a build from source needs. Each missing thing is said in one line, before cargo fails at length.
class Prerequisites
  MANIFEST = File.expand_path("../../Cargo.toml", __dir__)
  # Where bindgen looks on Linux, besides the variables in #libclang_folders.
  SYSTEM_FOLDERS = %w[/usr/lib* /usr/lib*/* /usr/lib*/*/* /usr/local/lib* /usr/local/lib*/* /usr/local/lib*/*/*
                      /usr/local/llvm*/lib*].freeze

  def initialize(cargo)
    @cargo = cargo
  end

  # nil if the build can go ahead.
  def problem = engine_problem || rust_problem || libclang_problem

  private

  def engine_problem
    "namespaced-gem needs CRuby, and does not run on #{RUBY_ENGINE}." unless RUBY_ENGINE == "ruby"
  end

  def rust_problem
    oldest = File.read(MANIFEST)[/^rust-version = "(.+)"/, 1]
    found = output_of(@cargo, "--version")[/\d+\.\d+/]
    return if found && Gem::Version.new(found) >= Gem::Version.new(oldest)

    state = found ? "this is #{found}" : "there is no cargo"
    "namespaced-gem needs Rust #{oldest} or later to build from source, and #{state}. " \
      "Install a current Rust, or install the precompiled package."
  end

  # Other systems keep the library inside their compilers' own folders. libclang-cpp is another library.
  def libclang_problem
    return unless RbConfig::CONFIG["host_os"].include?("linux")
    return if File.file?(ENV.fetch("LIBCLANG_PATH", ""))
    return if libclang_folders.any? { |folder| Dir["#{folder}/libclang{,-[0-9]*}.so*"].any? }

    "namespaced-gem needs libclang to build from source. Install it (Debian: libclang-dev), set LIBCLANG_PATH, " \
      "or install the precompiled package."
  end

  def libclang_folders
    return [ENV.fetch("LIBCLANG_PATH")] if ENV.key?("LIBCLANG_PATH")

    llvm = output_of(ENV.fetch("LLVM_CONFIG_PATH", "llvm-config"), "--libdir").lines(chomp: true)
    llvm + ENV.values_at("LD_LIBRARY_PATH", "LIBRARY_PATH").compact.flat_map { |list| list.split(":") } + SYSTEM_FOLDERS
  end

  def output_of(*command)
    IO.popen(command, err: File::NULL, &:read)
  rescue SystemCallError
    ""
  end
end
