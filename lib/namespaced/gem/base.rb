# frozen_string_literal: true

module Namespaced
  # Names a gem by where it lives. Every `gem` and `bundle` process loads this file, so it holds
  # only what an idle plugin needs; everything else, the native library included, loads on first use.
  module Gem
    VERSION = "0.1.0"
    NAME = "namespaced-gem"
    ROOT = __dir__

    # Text that is meant as a URI name, valid or not. The core decides what it means.
    URI_LIKE = %r{\A\s*(?:@|%40|pkg(?::|%3a)[a-z/]|https?:/|[a-z][a-z0-9+.-]+://)}in

    # Its message names the cause and the fix, and is shown without a backtrace.
    class Error < ::Gem::InstallError; end

    def self.uri_like?(name) = name.is_a?(String) && URI_LIKE.match?(name.b)
    def self.namespace_url?(url) = %r{/@[^/]+/?\z}.match?(url.to_s)

    # Adds a runtime dependency to +spec+ in the form that `gem build` gives it.
    def self.add_namespaced_dependency(spec, name, *requirements)
      dependency = ::Gem::Dependency.new(UriDependency.parse(name).to_s, *requirements)
      Packing.pack(spec, SpecDependencies.of(spec, strict: true) << Dependency.from(dependency))
    end

    # Added to Gem::Dependency. Nothing is memoised, so nothing reaches YAML or Marshal.
    module DependencyMethods
      def uri_gem? = UriDependency.uri?(name)
      def uri_dependency = (UriDependency.parse(name) if uri_gem?)

      # Behind Kernel#gem and Gem::Specification.find_by_name. RubyGems raises when nothing is found.
      def to_specs = (InstalledGem.specs_for(self) if Gem.uri_like?(name)) || super
    end
    ::Gem::Dependency.prepend(DependencyMethods)
  end
end
