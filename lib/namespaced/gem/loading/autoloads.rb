# frozen_string_literal: true

module Namespaced
  # Each class loads on first use, from the file of its name in one of these folders.
  module Gem
    {
      "" => %w[CompactIndex NamespaceSourceRegistry UriDependency],
      "commands/" => %w[DoctorCommand EnableCommand ListCommand SourcesCommand WhyCommand],
      "compact_index/" => %w[Release],
      "core/" => %w[Conflict Dependency Files InstalledGem LocalGem Native Settings SpecDependencies],
      "core/bundler/" => %w[BundleError],
      "fetching/" => %w[Catalog Downloads FetchError HttpClient HttpRequest IndexFiles Job MarshalIndex Session
                        Transfer Workers],
      "fetching/bundler/" => %w[BundlerAdapter],
      "fetching/rubygems/" => %w[GemAdapter GemConnections],
      "installing/" => %w[Installation],
      "installing/bundler/" => %w[BundleInstallation LockCheck],
      "installing/rubygems/" => %w[ColdStart PlannedSet ResolvedSpecification],
      "loading/" => %w[BootHook Preload Seams],
      "loading/bundler/" => %w[Bundle LateLoad],
      "patches/bundler/" => %w[CliCommonPatch DefinitionPatch DslPatch InjectorPatch ParallelInstallerPatch
                               RuntimePatch SourcePathPatch SourceRubygemsPatch],
      "patches/rubygems/" => %w[CommandManagerPatch CommandPatch DependencyInstallerPatch GemDependencyApiPatch
                                InstallerPatch PackagePatch RequestSetPatch SpecFetcherPatch UninstallerPatch],
      "patches/rubygems/commands/" => %w[CleanupCommandPatch ExecCommandPatch InstallCommandPatch NamesPatch
                                         OutdatedCommandPatch PristineCommandPatch QueryCommandPatch
                                         SourcesCommandPatch SpecificationCommandPatch UninstallCommandPatch
                                         UnpackCommandPatch UpdateCommandPatch],
      "publishing/" => %w[Packing],
      "resolving/" => %w[Candidate CandidateSet Prefetch Resolution Restart SameBytes],
      "resolving/bundler/" => %w[BundleResolver BundleSet Declarations Endpoints LazyIndex LockDrift LockedGems
                                 PackageSource Project ProjectSources ResolverPackages SourceBlocks VendorCache],
      "resolving/rubygems/" => %w[DependenciesFile GemSet InstallPlan Invocation NameScope NamespaceSource
                                  SolveFailure Solver StockAttempt]
    }.each do |folder, names|
      names.each { |name| autoload name, "#{ROOT}/#{folder}#{name.gsub(/\B[A-Z]/, '_\0').downcase}" }
    end
  end
end
