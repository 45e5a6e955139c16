# frozen_string_literal: true

Gem::Specification.new do |spec|
  spec.name = "namespaced-gem"
  # Read, not required: another copy of the plugin may already be loaded.
  spec.version = File.read(File.join(__dir__, "lib/namespaced/gem.rb"))[/VERSION = "(.+)"/, 1]
  spec.summary = "Name a gem by where it lives: @acme/util"
  spec.description = "A RubyGems plugin that makes gem and bundle resolve, install and load namespaced gems, " \
                     "however deep in the graph."
  spec.authors = ["The namespaced-gem developers"]
  spec.license = "MIT"
  spec.required_ruby_version = ">= 3.1"
  spec.required_rubygems_version = ">= 3.3.15"
  spec.metadata["rubygems_mfa_required"] = "true"

  spec.files = Dir.glob(%w[{lib,ext}/**/*.rb {src,ext}/**/*.rs ext/*/Cargo.toml Cargo.{toml,lock}
                           sig/**/*.rbs docs/*.md plugins.rb README.md CHANGELOG.md LICENSE], base: __dir__)
  spec.extensions = ["ext/namespaced_gem/extconf.rb"]

  # Shown where the plugin could not load in time to speak for itself.
  spec.post_install_message = "To use namespaced gems with Bundler, run `gem namespaced init` in a project, or " \
                              "`gem namespaced enable` for this machine unless a line below says that it is enabled."
end
