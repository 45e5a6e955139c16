# frozen_string_literal: true

require "open3"
require "rubygems/package"

ABI = RUBY_VERSION[/\A\d+\.\d+/]
LIBRARY = "lib/namespaced/gem/#{ABI}/namespaced_gem.#{RbConfig::CONFIG["DLEXT"]}".freeze

def source_spec = Gem::Specification.load(File.expand_path("namespaced_gem.gemspec")).dup

def precompiled_spec(platform: Gem::Platform.local, rubies: "~> #{ABI}.0.a", libraries: [LIBRARY])
  spec = source_spec
  spec.platform = platform
  spec.required_ruby_version = rubies
  spec.extensions = []
  spec.files = spec.files.grep_v(%r{\A(src/|ext/|Cargo\.)}) + libraries
  spec
end

# Cargo ends a failed build with advice on backtraces, well after the cause.
def build_step(*command)
  output, status = Open3.capture2e(*command)
  return if status.success?

  lines = output.lines.map(&:strip).reject(&:empty?)
  panic = lines.index { |line| line.include?("panicked at") }
  cause = panic ? lines[panic + 1] : lines.grep(/\Aerror/).first || lines.last
  abort "#{output if lines.size > 1}\nThe native library could not be built:\n#{cause}".lstrip
end

desc "Build the native library into lib/"
task :compile do
  target = File.expand_path(ENV.fetch("CARGO_TARGET_DIR", "target/ruby-#{RUBY_VERSION}"))
  root = Dir.pwd
  mkdir_p target, verbose: false
  Dir.chdir(target) do
    build_step Gem.ruby, "#{root}/ext/namespaced_gem/extconf.rb"
    build_step "make", "-s", "install", "sitearchdir=#{root}/lib", "target_dir=#{target}"
  end
end

desc "Write the source gem and a precompiled gem for this Ruby to pkg/"
task package: :compile do
  directory = ENV.fetch("PACKAGE_DIR", "pkg")
  mkdir_p directory, verbose: false
  [source_spec, precompiled_spec].each do |spec|
    Gem::Package.build(spec, false, false, "#{directory}/#{spec.file_name}")
  end
end

desc "Install the precompiled gem"
task install: :package do
  ruby "-S", "gem", "install", "--local", "#{ENV.fetch("PACKAGE_DIR", "pkg")}/#{precompiled_spec.file_name}"
end
