# frozen_string_literal: true

# What loading a locked bundle needs. Nothing here may load the resolver.
require_relative "patches/dsl_patch"
require_relative "patches/dsl_override_patch" if Bundler::Dsl.method_defined?(:override)
require_relative "patches/source_list_patch"
require_relative "patches/definition_class_patch"
require_relative "patches/definition_patch"
