# frozen_string_literal: true

# A bundle can hold another copy of this gem. The copy that loads first serves the whole process.
return if defined?(Namespaced::Gem::ROOT)

module Namespaced
  # Names a gem by where it lives. Every `gem` and `bundle` process loads this file, so it holds
  # only what an idle plugin needs; everything else, the native library included, loads on first use.
  module Gem
    VERSION = "0.5.0"
    NAME = "namespaced-gem"
    ROOT = "#{__dir__}/gem".freeze
    ABI = RUBY_VERSION[0, RUBY_VERSION.rindex(".")].freeze

    # Text that is meant as a URI name, valid or not. The core decides what it means.
    URI_LIKE = %r{\A\s*(?:@|%40|pkg(?::|%3a)[a-z/]|https?:/|[a-z][a-z0-9+.-]+://)}in

    # Its message names the cause and the fix, and is shown without a backtrace.
    class Error < ::Gem::InstallError; end
    # One name has two origins, or would leave the one that it has.
    class Conflict < Error; end
    # A source does not have the gem that was asked of it.
    class NotFound < Error; end

    def self.uri_like?(name) = name.is_a?(String) && URI_LIKE.match?(name.b)

    # Adds a runtime dependency to +spec+ in the form that `gem build` gives it.
    def self.add_namespaced_dependency(spec, name, *requirements)
      dependency = Dependency.parse(UriDependency.parse(name).original, requirements)
      Packing.pack(spec, SpecDependencies.of(spec, strict: true) << dependency)
    end
  end
end

# The running copy meets any gem's dependency on this one, so a bundle need not have it on its load path.
$LOADED_FEATURES << "namespaced/gem.rb"

require_relative "gem/loading/autoloads"
require_relative "gem/loading/patch_guard"
require_relative "gem/loading/patches"
require_relative "gem/loading/seams"

Namespaced::Gem::Seams.watch
