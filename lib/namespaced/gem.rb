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

    # Its message names the cause and the fix, and is shown without a backtrace.
    class Error < ::Gem::InstallError
      def to_s = Spelling.as_written(super)
    end

    # One name has two origins, or would leave the one that it has.
    class Conflict < Error; end
    # A source does not have the gem that was asked of it.
    class NotFound < Error; end

    autoload :BootHook, "#{ROOT}/boot_hook"
    autoload :Bundle, "#{ROOT}/bundle"
    autoload :Commands, "#{ROOT}/commands"
    autoload :CompactIndex, "#{ROOT}/compact_index"
    autoload :Dependency, "#{ROOT}/native"
    autoload :Executable, "#{ROOT}/executable"
    autoload :Files, "#{ROOT}/files"
    autoload :GemName, "#{ROOT}/gem_name"
    autoload :LibraryFault, "#{ROOT}/library_fault"
    autoload :NamespaceSourceRegistry, "#{ROOT}/native"
    autoload :Native, "#{ROOT}/native"
    autoload :Origin, "#{ROOT}/native"
    autoload :Preload, "#{ROOT}/preload"
    autoload :ProjectFile, "#{ROOT}/project_file"
    autoload :RubyGems, "#{ROOT}/rubygems"
    autoload :Settings, "#{ROOT}/settings"
    autoload :Spelling, "#{ROOT}/spelling"
    autoload :UriDependency, "#{ROOT}/uri_dependency"

    autoload :Release, "#{ROOT}/compact_index/release"

    autoload :FetchError, "#{ROOT}/fetching/fetch_error"
    autoload :IndexLine, "#{ROOT}/fetching/index_line"
    autoload :Throttle, "#{ROOT}/fetching/throttle"
    autoload :Workers, "#{ROOT}/fetching/workers"

    autoload :ExpectedPackages, "#{ROOT}/gem_home/expected_packages"
    autoload :Installation, "#{ROOT}/gem_home/installation"
    autoload :InstalledGem, "#{ROOT}/gem_home/installed_gem"
    autoload :InstalledGems, "#{ROOT}/gem_home/installed_gems"
    autoload :Namesakes, "#{ROOT}/gem_home/namesakes"
    autoload :Overwrite, "#{ROOT}/gem_home/overwrite"
    autoload :PendingPackages, "#{ROOT}/gem_home/pending_packages"

    autoload :Compatibility, "#{ROOT}/patching/compatibility"
    autoload :PatchCheck, "#{ROOT}/patching/patch_check"
    autoload :Tool, "#{ROOT}/patching/tool"

    autoload :CandidateSet, "#{ROOT}/resolution/candidate_set"
    autoload :CopyCheck, "#{ROOT}/resolution/copy_check"
    autoload :DependencyRequest, "#{ROOT}/resolution/dependency_request"
    autoload :PackageReader, "#{ROOT}/resolution/package_reader"
    autoload :Prefetch, "#{ROOT}/resolution/prefetch"
    autoload :Provenance, "#{ROOT}/resolution/provenance"
    autoload :Resolution, "#{ROOT}/resolution/resolution"
    autoload :Session, "#{ROOT}/resolution/session"

    autoload :Candidate, "#{ROOT}/specs/candidate"
    autoload :IndexEntry, "#{ROOT}/specs/index_entry"
    autoload :LocalGem, "#{ROOT}/specs/local_gem"
    autoload :PackageSpec, "#{ROOT}/specs/package_spec"
    autoload :Packing, "#{ROOT}/specs/packing"
    autoload :PushHost, "#{ROOT}/specs/push_host"
    autoload :SpecDependencies, "#{ROOT}/specs/spec_dependencies"
    autoload :SpecText, "#{ROOT}/specs/spec_text"
    autoload :StockRelease, "#{ROOT}/specs/stock_release"

    # Adds a runtime dependency to +spec+ in the form that `gem build` gives it.
    def self.add_namespaced_dependency(spec, name, *requirements)
      dependency = Dependency.parse(UriDependency.parse(name).original, requirements)
      Packing.pack(spec, SpecDependencies.of(spec, strict: true) << dependency)
    end
  end
end

# The running copy meets any gem's dependency on this one, so a bundle need not have it on its load path.
$LOADED_FEATURES << "namespaced/gem.rb"

require_relative "gem/patching/patch_guard"
require_relative "gem/patching/patch"
require_relative "gem/hooks"

Namespaced::Gem::Hooks.watch
