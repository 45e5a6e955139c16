# frozen_string_literal: true

# The patches for a command that has a URI name among its arguments, and looks at it before the Gemfile.
require_relative "cli_binstubs_patch"
require_relative "cli_common_patch"
require_relative "cli_info_patch"
require_relative "friendly_errors_patch"
require_relative "spec_set_patch"

Namespaced::Gem::Compatibility.explain_at_exit
