# frozen_string_literal: true

# What installing a bundle with namespaced gems needs.
require_relative "setup"
require_relative "patches/friendly_errors_patch"
require_relative "patches/parallel_installer_patch"
require_relative "patches/rubygems_integration_patch"
require_relative "patches/runtime_patch"
require_relative "patches/source_rubygems_patch"
require_relative "patches/stub_class_patch"

Namespaced::Gem::Compatibility.explain_at_exit
