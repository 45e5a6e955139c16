# frozen_string_literal: true

# What loading a locked bundle needs. Nothing here may load the resolver.
require_relative "../../patches/bundle/dsl_patch"
require_relative "../../patches/bundle/dsl_override_patch"
require_relative "../../patches/bundle/source_list_patch"
require_relative "../../patches/bundle/definition_class_patch"
require_relative "../../patches/bundle/definition_patch"
