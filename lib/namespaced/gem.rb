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

    autoload :BootHook, "#{ROOT}/boot_hook"
    autoload :CompactIndex, "#{ROOT}/compact_index"
    autoload :Dependency, "#{ROOT}/native"
    autoload :Executable, "#{ROOT}/executable"
    autoload :Files, "#{ROOT}/files"
    autoload :LibraryFault, "#{ROOT}/library_fault"
    autoload :NamespaceSourceRegistry, "#{ROOT}/native"
    autoload :Native, "#{ROOT}/native"
    autoload :Origin, "#{ROOT}/native"
    autoload :Preload, "#{ROOT}/preload"
    autoload :ProjectFile, "#{ROOT}/project_file"
    autoload :Settings, "#{ROOT}/settings"
    autoload :UriDependency, "#{ROOT}/uri_dependency"

    autoload :ArmedWatch, "#{ROOT}/bundle/armed_watch"
    autoload :BundleArgument, "#{ROOT}/bundle/bundle_argument"
    autoload :BundleError, "#{ROOT}/bundle/bundle_error"
    autoload :BundleRun, "#{ROOT}/bundle/bundle_run"
    autoload :BundleSeams, "#{ROOT}/bundle/bundle_seams"
    autoload :BundleWatch, "#{ROOT}/bundle/bundle_watch"
    autoload :BundlerAdapter, "#{ROOT}/bundle/bundler_adapter"
    autoload :BundlerPlugins, "#{ROOT}/bundle/bundler_plugins"
    autoload :LateLoad, "#{ROOT}/bundle/late_load"
    autoload :LockedGems, "#{ROOT}/bundle/locked_gems"
    autoload :LockfileText, "#{ROOT}/bundle/lockfile_text"
    autoload :Opening, "#{ROOT}/bundle/opening"
    autoload :OriginNotes, "#{ROOT}/bundle/origin_notes"
    autoload :OtherPlugins, "#{ROOT}/bundle/other_plugins"
    autoload :Project, "#{ROOT}/bundle/project"
    autoload :Quiet, "#{ROOT}/bundle/quiet"
    autoload :Screening, "#{ROOT}/bundle/screening"
    autoload :StockResolution, "#{ROOT}/bundle/stock_resolution"

    autoload :BareNames, "#{ROOT}/bundle/audit/bare_names"
    autoload :BundleAudit, "#{ROOT}/bundle/audit/bundle_audit"
    autoload :BundleGate, "#{ROOT}/bundle/audit/bundle_gate"
    autoload :Holdings, "#{ROOT}/bundle/audit/holdings"
    autoload :LocalSiblings, "#{ROOT}/bundle/audit/local_siblings"
    autoload :LockAudit, "#{ROOT}/bundle/audit/lock_audit"
    autoload :SourceFacts, "#{ROOT}/bundle/audit/source_facts"
    autoload :Twins, "#{ROOT}/bundle/audit/twins"
    autoload :Verification, "#{ROOT}/bundle/audit/verification"

    autoload :IndexFetch, "#{ROOT}/bundle/fetcher/index_fetch"
    autoload :Inquiry, "#{ROOT}/bundle/fetcher/inquiry"
    autoload :MirrorChoice, "#{ROOT}/bundle/fetcher/mirror_choice"
    autoload :PackageDownloads, "#{ROOT}/bundle/fetcher/package_downloads"

    autoload :Declarations, "#{ROOT}/bundle/gemfile/declarations"
    autoload :EvaluatedFiles, "#{ROOT}/bundle/gemfile/evaluated_files"
    autoload :GemfileEdit, "#{ROOT}/bundle/gemfile/gemfile_edit"
    autoload :GemfileFiles, "#{ROOT}/bundle/gemfile/gemfile_files"
    autoload :GemfileRouter, "#{ROOT}/bundle/gemfile/gemfile_router"
    autoload :GemfileServers, "#{ROOT}/bundle/gemfile/gemfile_servers"
    autoload :Overrides, "#{ROOT}/bundle/gemfile/overrides"

    autoload :BundleInstallation, "#{ROOT}/bundle/installer/bundle_installation"
    autoload :BundlePackages, "#{ROOT}/bundle/installer/bundle_packages"
    autoload :Substitutes, "#{ROOT}/bundle/installer/substitutes"
    autoload :VendorCache, "#{ROOT}/bundle/installer/vendor_cache"

    autoload :BundleSet, "#{ROOT}/bundle/resolver/bundle_set"
    autoload :Instructions, "#{ROOT}/bundle/resolver/instructions"
    autoload :OriginMap, "#{ROOT}/bundle/resolver/origin_map"
    autoload :Redefinition, "#{ROOT}/bundle/resolver/redefinition"
    autoload :Rounds, "#{ROOT}/bundle/resolver/rounds"

    autoload :BuiltReleases, "#{ROOT}/bundle/section/built_releases"
    autoload :EarlierExport, "#{ROOT}/bundle/section/earlier_export"
    autoload :GemfileSection, "#{ROOT}/bundle/section/gemfile_section"
    autoload :SectionLockfiles, "#{ROOT}/bundle/section/section_lockfiles"
    autoload :SectionNames, "#{ROOT}/bundle/section/section_names"
    autoload :SectionUpdate, "#{ROOT}/bundle/section/section_update"
    autoload :StandIn, "#{ROOT}/bundle/section/stand_in"

    autoload :BlockNames, "#{ROOT}/bundle/source/block_names"
    autoload :Copies, "#{ROOT}/bundle/source/copies"
    autoload :Gemspecs, "#{ROOT}/bundle/source/gemspecs"
    autoload :LaterSourceList, "#{ROOT}/bundle/source/later_source_list"
    autoload :Listing, "#{ROOT}/bundle/source/listing"
    autoload :LocalFacts, "#{ROOT}/bundle/source/local_facts"
    autoload :LocalGems, "#{ROOT}/bundle/source/local_gems"
    autoload :NamespaceListing, "#{ROOT}/bundle/source/namespace_listing"
    autoload :ProjectSources, "#{ROOT}/bundle/source/project_sources"
    autoload :SourceIndex, "#{ROOT}/bundle/source/source_index"

    autoload :DisableCommand, "#{ROOT}/commands/disable_command"
    autoload :DoctorCommand, "#{ROOT}/commands/doctor_command"
    autoload :EmbeddedBundler, "#{ROOT}/commands/embedded_bundler"
    autoload :EnableCommand, "#{ROOT}/commands/enable_command"
    autoload :ListCommand, "#{ROOT}/commands/list_command"
    autoload :SourcesCommand, "#{ROOT}/commands/sources_command"
    autoload :Subcommand, "#{ROOT}/commands/subcommand"
    autoload :VerifyCommand, "#{ROOT}/commands/verify_command"
    autoload :WhyCommand, "#{ROOT}/commands/why_command"

    autoload :BundleGraph, "#{ROOT}/commands/graph/bundle_graph"
    autoload :GraphCommand, "#{ROOT}/commands/graph/graph_command"
    autoload :InstalledGraph, "#{ROOT}/commands/graph/installed_graph"

    autoload :Drafts, "#{ROOT}/commands/section/drafts"
    autoload :EarlierFiles, "#{ROOT}/commands/section/earlier_files"
    autoload :Export, "#{ROOT}/commands/section/export"
    autoload :ExportCommand, "#{ROOT}/commands/section/export_command"
    autoload :Import, "#{ROOT}/commands/section/import"
    autoload :ImportCommand, "#{ROOT}/commands/section/import_command"
    autoload :InitCommand, "#{ROOT}/commands/section/init_command"
    autoload :SectionCommand, "#{ROOT}/commands/section/section_command"
    autoload :Setup, "#{ROOT}/commands/section/setup"

    autoload :Release, "#{ROOT}/compact_index/release"

    autoload :FetchError, "#{ROOT}/fetching/fetch_error"
    autoload :IndexLine, "#{ROOT}/fetching/index_line"
    autoload :Throttle, "#{ROOT}/fetching/throttle"
    autoload :Workers, "#{ROOT}/fetching/workers"

    autoload :Installation, "#{ROOT}/gem_home/installation"
    autoload :InstalledGem, "#{ROOT}/gem_home/installed_gem"
    autoload :InstalledGems, "#{ROOT}/gem_home/installed_gems"
    autoload :Namesakes, "#{ROOT}/gem_home/namesakes"
    autoload :PendingPackages, "#{ROOT}/gem_home/pending_packages"

    autoload :Compatibility, "#{ROOT}/patching/compatibility"
    autoload :PatchCheck, "#{ROOT}/patching/patch_check"
    autoload :Tool, "#{ROOT}/patching/tool"

    autoload :CandidateSet, "#{ROOT}/resolution/candidate_set"
    autoload :DependencyRequest, "#{ROOT}/resolution/dependency_request"
    autoload :PackageReader, "#{ROOT}/resolution/package_reader"
    autoload :Prefetch, "#{ROOT}/resolution/prefetch"
    autoload :Resolution, "#{ROOT}/resolution/resolution"
    autoload :Session, "#{ROOT}/resolution/session"

    autoload :GemAdapter, "#{ROOT}/rubygems/gem_adapter"
    autoload :InstallArguments, "#{ROOT}/rubygems/install_arguments"
    autoload :Invocation, "#{ROOT}/rubygems/invocation"
    autoload :NameScope, "#{ROOT}/rubygems/name_scope"

    autoload :Activation, "#{ROOT}/rubygems/activation/activation"
    autoload :NamesakeChoice, "#{ROOT}/rubygems/activation/namesake_choice"

    autoload :GemBuild, "#{ROOT}/rubygems/build/gem_build"
    autoload :StatedServers, "#{ROOT}/rubygems/build/stated_servers"

    autoload :Downloads, "#{ROOT}/rubygems/fetcher/downloads"
    autoload :FetchedPackages, "#{ROOT}/rubygems/fetcher/fetched_packages"
    autoload :GemTransport, "#{ROOT}/rubygems/fetcher/gem_transport"
    autoload :HttpClient, "#{ROOT}/rubygems/fetcher/http_client"
    autoload :HttpRequest, "#{ROOT}/rubygems/fetcher/http_request"
    autoload :IndexFiles, "#{ROOT}/rubygems/fetcher/index_files"
    autoload :StoredCredentials, "#{ROOT}/rubygems/fetcher/stored_credentials"
    autoload :Transfer, "#{ROOT}/rubygems/fetcher/transfer"

    autoload :CachedPackages, "#{ROOT}/rubygems/installer/cached_packages"
    autoload :ColdStart, "#{ROOT}/rubygems/installer/cold_start"
    autoload :InstallAudit, "#{ROOT}/rubygems/installer/install_audit"
    autoload :PlannedInstall, "#{ROOT}/rubygems/installer/planned_install"
    autoload :PluginInstall, "#{ROOT}/rubygems/installer/plugin_install"
    autoload :Removal, "#{ROOT}/rubygems/installer/removal"
    autoload :ResolvedSpecification, "#{ROOT}/rubygems/installer/resolved_specification"

    autoload :ChoiceAudit, "#{ROOT}/rubygems/resolver/choice_audit"
    autoload :Cooldown, "#{ROOT}/rubygems/resolver/cooldown"
    autoload :DependenciesFile, "#{ROOT}/rubygems/resolver/dependencies_file"
    autoload :GemResolver, "#{ROOT}/rubygems/resolver/gem_resolver"
    autoload :GemSet, "#{ROOT}/rubygems/resolver/gem_set"
    autoload :InstallPlan, "#{ROOT}/rubygems/resolver/install_plan"
    autoload :StockAttempt, "#{ROOT}/rubygems/resolver/stock_attempt"

    autoload :Catalog, "#{ROOT}/rubygems/source/catalog"
    autoload :GemSources, "#{ROOT}/rubygems/source/gem_sources"
    autoload :NamespaceSource, "#{ROOT}/rubygems/source/namespace_source"

    autoload :Candidate, "#{ROOT}/specs/candidate"
    autoload :IndexEntry, "#{ROOT}/specs/index_entry"
    autoload :LocalGem, "#{ROOT}/specs/local_gem"
    autoload :Packing, "#{ROOT}/specs/packing"
    autoload :PushHost, "#{ROOT}/specs/push_host"
    autoload :SpecDependencies, "#{ROOT}/specs/spec_dependencies"
    autoload :StockRelease, "#{ROOT}/specs/stock_release"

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

require_relative "gem/patching/patch_guard"
require_relative "gem/patching/patch"
require_relative "gem/seams"

Namespaced::Gem::Seams.watch
