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

    autoload :CompactIndex, "#{ROOT}/compact_index"
    autoload :UriDependency, "#{ROOT}/uri_dependency"

    autoload :InstallAudit, "#{ROOT}/auditing/install_audit"

    autoload :BareNames, "#{ROOT}/auditing/bundle/bare_names"
    autoload :BundleAudit, "#{ROOT}/auditing/bundle/bundle_audit"
    autoload :BundleGate, "#{ROOT}/auditing/bundle/bundle_gate"
    autoload :Holdings, "#{ROOT}/auditing/bundle/holdings"
    autoload :LocalSiblings, "#{ROOT}/auditing/bundle/local_siblings"
    autoload :LockAudit, "#{ROOT}/auditing/bundle/lock_audit"
    autoload :SourceFacts, "#{ROOT}/auditing/bundle/source_facts"
    autoload :Twins, "#{ROOT}/auditing/bundle/twins"
    autoload :Verification, "#{ROOT}/auditing/bundle/verification"

    autoload :Activation, "#{ROOT}/auditing/rubygems/activation"
    autoload :ChoiceAudit, "#{ROOT}/auditing/rubygems/choice_audit"
    autoload :Executable, "#{ROOT}/auditing/rubygems/executable"
    autoload :FetchedPackages, "#{ROOT}/auditing/rubygems/fetched_packages"
    autoload :NamesakeChoice, "#{ROOT}/auditing/rubygems/namesake_choice"

    autoload :DisableCommand, "#{ROOT}/commands/disable_command"
    autoload :DoctorCommand, "#{ROOT}/commands/doctor_command"
    autoload :Drafts, "#{ROOT}/commands/drafts"
    autoload :EarlierFiles, "#{ROOT}/commands/earlier_files"
    autoload :EmbeddedBundler, "#{ROOT}/commands/embedded_bundler"
    autoload :EnableCommand, "#{ROOT}/commands/enable_command"
    autoload :Export, "#{ROOT}/commands/export"
    autoload :ExportCommand, "#{ROOT}/commands/export_command"
    autoload :Import, "#{ROOT}/commands/import"
    autoload :ImportCommand, "#{ROOT}/commands/import_command"
    autoload :InitCommand, "#{ROOT}/commands/init_command"
    autoload :ListCommand, "#{ROOT}/commands/list_command"
    autoload :SectionCommand, "#{ROOT}/commands/section_command"
    autoload :Setup, "#{ROOT}/commands/setup"
    autoload :SourcesCommand, "#{ROOT}/commands/sources_command"
    autoload :Subcommand, "#{ROOT}/commands/subcommand"
    autoload :VerifyCommand, "#{ROOT}/commands/verify_command"
    autoload :WhyCommand, "#{ROOT}/commands/why_command"

    autoload :BundleGraph, "#{ROOT}/commands/graph/bundle_graph"
    autoload :GraphCommand, "#{ROOT}/commands/graph/graph_command"
    autoload :InstalledGraph, "#{ROOT}/commands/graph/installed_graph"

    autoload :Release, "#{ROOT}/compact_index/release"

    autoload :Dependency, "#{ROOT}/core/native"
    autoload :Files, "#{ROOT}/core/files"
    autoload :IndexEntry, "#{ROOT}/core/index_entry"
    autoload :InstalledGem, "#{ROOT}/core/installed_gem"
    autoload :InstalledGems, "#{ROOT}/core/installed_gems"
    autoload :LibraryFault, "#{ROOT}/core/library_fault"
    autoload :LocalGem, "#{ROOT}/core/local_gem"
    autoload :Namesakes, "#{ROOT}/core/namesakes"
    autoload :NamespaceSourceRegistry, "#{ROOT}/core/native"
    autoload :Native, "#{ROOT}/core/native"
    autoload :Origin, "#{ROOT}/core/native"
    autoload :ProjectFile, "#{ROOT}/core/project_file"
    autoload :PushHost, "#{ROOT}/core/push_host"
    autoload :Settings, "#{ROOT}/core/settings"
    autoload :SpecDependencies, "#{ROOT}/core/spec_dependencies"

    autoload :BundleError, "#{ROOT}/core/bundle/bundle_error"

    autoload :Catalog, "#{ROOT}/fetching/catalog"
    autoload :Downloads, "#{ROOT}/fetching/downloads"
    autoload :FetchError, "#{ROOT}/fetching/fetch_error"
    autoload :HttpClient, "#{ROOT}/fetching/http_client"
    autoload :HttpRequest, "#{ROOT}/fetching/http_request"
    autoload :IndexFiles, "#{ROOT}/fetching/index_files"
    autoload :Session, "#{ROOT}/fetching/session"
    autoload :Throttle, "#{ROOT}/fetching/throttle"
    autoload :Transfer, "#{ROOT}/fetching/transfer"
    autoload :Workers, "#{ROOT}/fetching/workers"

    autoload :BlockNames, "#{ROOT}/fetching/bundle/block_names"
    autoload :BundlerAdapter, "#{ROOT}/fetching/bundle/bundler_adapter"
    autoload :IndexFetch, "#{ROOT}/fetching/bundle/index_fetch"
    autoload :Inquiry, "#{ROOT}/fetching/bundle/inquiry"
    autoload :Listing, "#{ROOT}/fetching/bundle/listing"
    autoload :MirrorChoice, "#{ROOT}/fetching/bundle/mirror_choice"
    autoload :NamespaceListing, "#{ROOT}/fetching/bundle/namespace_listing"
    autoload :PackageDownloads, "#{ROOT}/fetching/bundle/package_downloads"

    autoload :GemAdapter, "#{ROOT}/fetching/rubygems/gem_adapter"
    autoload :GemTransport, "#{ROOT}/fetching/rubygems/gem_transport"
    autoload :StoredCredentials, "#{ROOT}/fetching/rubygems/stored_credentials"

    autoload :Installation, "#{ROOT}/installing/installation"
    autoload :PendingPackages, "#{ROOT}/installing/pending_packages"
    autoload :PluginInstall, "#{ROOT}/installing/plugin_install"

    autoload :BundleInstallation, "#{ROOT}/installing/bundle/bundle_installation"
    autoload :BundlePackages, "#{ROOT}/installing/bundle/bundle_packages"
    autoload :Substitutes, "#{ROOT}/installing/bundle/substitutes"

    autoload :CachedPackages, "#{ROOT}/installing/rubygems/cached_packages"
    autoload :ColdStart, "#{ROOT}/installing/rubygems/cold_start"
    autoload :PlannedInstall, "#{ROOT}/installing/rubygems/planned_install"
    autoload :Removal, "#{ROOT}/installing/rubygems/removal"
    autoload :ResolvedSpecification, "#{ROOT}/installing/rubygems/resolved_specification"

    autoload :BootHook, "#{ROOT}/loading/boot_hook"
    autoload :Compatibility, "#{ROOT}/loading/compatibility"
    autoload :PatchCheck, "#{ROOT}/loading/patch_check"
    autoload :Preload, "#{ROOT}/loading/preload"
    autoload :Tool, "#{ROOT}/loading/tool"

    autoload :ArmedWatch, "#{ROOT}/loading/bundle/armed_watch"
    autoload :BundleRun, "#{ROOT}/loading/bundle/bundle_run"
    autoload :BundleSeams, "#{ROOT}/loading/bundle/bundle_seams"
    autoload :BundleWatch, "#{ROOT}/loading/bundle/bundle_watch"
    autoload :BundlerPlugins, "#{ROOT}/loading/bundle/bundler_plugins"
    autoload :LateLoad, "#{ROOT}/loading/bundle/late_load"
    autoload :LaterSourceList, "#{ROOT}/loading/bundle/later_source_list"
    autoload :Opening, "#{ROOT}/loading/bundle/opening"
    autoload :Screening, "#{ROOT}/loading/bundle/screening"

    autoload :GemBuild, "#{ROOT}/publishing/gem_build"
    autoload :Packing, "#{ROOT}/publishing/packing"
    autoload :StatedServers, "#{ROOT}/publishing/stated_servers"

    autoload :Candidate, "#{ROOT}/resolving/candidate"
    autoload :CandidateSet, "#{ROOT}/resolving/candidate_set"
    autoload :DependencyRequest, "#{ROOT}/resolving/dependency_request"
    autoload :IndexLine, "#{ROOT}/resolving/index_line"
    autoload :PackageReader, "#{ROOT}/resolving/package_reader"
    autoload :Prefetch, "#{ROOT}/resolving/prefetch"
    autoload :Resolution, "#{ROOT}/resolving/resolution"
    autoload :StockRelease, "#{ROOT}/resolving/stock_release"

    autoload :BuiltReleases, "#{ROOT}/resolving/bundle/built_releases"
    autoload :BundleArgument, "#{ROOT}/resolving/bundle/bundle_argument"
    autoload :BundleSet, "#{ROOT}/resolving/bundle/bundle_set"
    autoload :Copies, "#{ROOT}/resolving/bundle/copies"
    autoload :Declarations, "#{ROOT}/resolving/bundle/declarations"
    autoload :EarlierExport, "#{ROOT}/resolving/bundle/earlier_export"
    autoload :EvaluatedFiles, "#{ROOT}/resolving/bundle/evaluated_files"
    autoload :GemfileEdit, "#{ROOT}/resolving/bundle/gemfile_edit"
    autoload :GemfileFiles, "#{ROOT}/resolving/bundle/gemfile_files"
    autoload :GemfileRouter, "#{ROOT}/resolving/bundle/gemfile_router"
    autoload :GemfileSection, "#{ROOT}/resolving/bundle/gemfile_section"
    autoload :GemfileServers, "#{ROOT}/resolving/bundle/gemfile_servers"
    autoload :Gemspecs, "#{ROOT}/resolving/bundle/gemspecs"
    autoload :Instructions, "#{ROOT}/resolving/bundle/instructions"
    autoload :LocalFacts, "#{ROOT}/resolving/bundle/local_facts"
    autoload :LocalGems, "#{ROOT}/resolving/bundle/local_gems"
    autoload :LockedGems, "#{ROOT}/resolving/bundle/locked_gems"
    autoload :LockfileText, "#{ROOT}/resolving/bundle/lockfile_text"
    autoload :OriginMap, "#{ROOT}/resolving/bundle/origin_map"
    autoload :OriginNotes, "#{ROOT}/resolving/bundle/origin_notes"
    autoload :OtherPlugins, "#{ROOT}/resolving/bundle/other_plugins"
    autoload :Overrides, "#{ROOT}/resolving/bundle/overrides"
    autoload :Project, "#{ROOT}/resolving/bundle/project"
    autoload :ProjectSources, "#{ROOT}/resolving/bundle/project_sources"
    autoload :Quiet, "#{ROOT}/resolving/bundle/quiet"
    autoload :Redefinition, "#{ROOT}/resolving/bundle/redefinition"
    autoload :Rounds, "#{ROOT}/resolving/bundle/rounds"
    autoload :SectionLockfiles, "#{ROOT}/resolving/bundle/section_lockfiles"
    autoload :SectionNames, "#{ROOT}/resolving/bundle/section_names"
    autoload :SectionUpdate, "#{ROOT}/resolving/bundle/section_update"
    autoload :SourceIndex, "#{ROOT}/resolving/bundle/source_index"
    autoload :StandIn, "#{ROOT}/resolving/bundle/stand_in"
    autoload :StockResolution, "#{ROOT}/resolving/bundle/stock_resolution"
    autoload :VendorCache, "#{ROOT}/resolving/bundle/vendor_cache"

    autoload :Cooldown, "#{ROOT}/resolving/rubygems/cooldown"
    autoload :DependenciesFile, "#{ROOT}/resolving/rubygems/dependencies_file"
    autoload :GemResolver, "#{ROOT}/resolving/rubygems/gem_resolver"
    autoload :GemSet, "#{ROOT}/resolving/rubygems/gem_set"
    autoload :GemSources, "#{ROOT}/resolving/rubygems/gem_sources"
    autoload :InstallArguments, "#{ROOT}/resolving/rubygems/install_arguments"
    autoload :InstallPlan, "#{ROOT}/resolving/rubygems/install_plan"
    autoload :Invocation, "#{ROOT}/resolving/rubygems/invocation"
    autoload :NameScope, "#{ROOT}/resolving/rubygems/name_scope"
    autoload :NamespaceSource, "#{ROOT}/resolving/rubygems/namespace_source"
    autoload :StockAttempt, "#{ROOT}/resolving/rubygems/stock_attempt"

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

require_relative "gem/loading/patch_guard"
require_relative "gem/loading/patch"
require_relative "gem/loading/seams"

Namespaced::Gem::Seams.watch
