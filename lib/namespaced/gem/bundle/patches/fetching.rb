# frozen_string_literal: true

# The patches for a source that goes online. They load Bundler's HTTP client, so they wait until then.
require_relative "../../fetching/gem_parser_patch"
require_relative "endpoint_specification_patch"
require_relative "fetcher_patch"
require_relative "fetcher_compact_index_patch"
require_relative "fetcher_dependency_patch"
require_relative "remote_specification_patch"
