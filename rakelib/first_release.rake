# frozen_string_literal: true

FIRST_RELEASE = "865d2d7"

# A shallow clone lacks the commit, and its bindings do not know Ruby 4.1. The spec is then skipped.
def first_release_at_hand?
  RUBY_VERSION < "4.1" && system("git", "-c", "safe.directory=*", "cat-file", "-e", FIRST_RELEASE, err: File::NULL)
end

desc "Build release 0.1.0 once, for the spec of an upgrade from it"
task :first_release do
  directory = File.expand_path("first-release", ENV.fetch("PACKAGE_DIR", "pkg"))
  next if Dir["#{directory}/pkg/*.gem"].any? || !first_release_at_hand?

  mkdir_p directory, verbose: false
  build_step "git", "-c", "safe.directory=*", "archive", "--output", "#{directory}/source.tar", FIRST_RELEASE
  build_step "tar", "-xf", "#{directory}/source.tar", "-C", directory
  # Optimising would double the time.
  variables = { "CARGO_PROFILE_RELEASE_OPT_LEVEL" => "0", "CARGO_PROFILE_RELEASE_LTO" => "off",
                "CARGO_TARGET_DIR" => nil, "PACKAGE_DIR" => nil }
  Dir.chdir(directory) { build_step variables, "rake", "package" }
end
