# frozen_string_literal: true

# Loads and applies every patch, so it is for a process of its own.
require "bundler"

Namespaced::Gem::Hooks.watch_bundler
Namespaced::Gem::Preload.all

# Each patch by a short name for its file, such as "bundle/dsl".
ALL_PATCHES = Namespaced::Gem::Patch.loaded.to_h do |patch|
  file, = Object.const_source_location(patch.name)
  [file.delete_prefix("#{Namespaced::Gem::ROOT}/").sub("patches/", "").delete_suffix("_patch.rb"), patch]
end

# What a patch relies on in the running release.
def reliances_of(patch) = Namespaced::Gem::PatchCheck.new(patch).reliances
