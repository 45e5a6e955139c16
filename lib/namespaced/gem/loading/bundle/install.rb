# frozen_string_literal: true

# What installing a bundle with namespaced gems needs.
require_relative "setup"
require_relative "../../patches/bundle/friendly_errors_patch"
require_relative "../../patches/bundle/parallel_installer_patch"
require_relative "../../patches/bundle/rubygems_integration_patch"
require_relative "../../patches/bundle/runtime_patch"
require_relative "../../patches/bundle/source_rubygems_patch"
require_relative "../../patches/bundle/stub_class_patch"

Namespaced::Gem::Compatibility.explain_at_exit
