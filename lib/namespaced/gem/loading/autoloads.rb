# frozen_string_literal: true

module Namespaced
  # Each class loads on first use, from the file of its name in one of these folders.
  module Gem
    {
      "" => %w[CompactIndex NamespaceSourceRegistry UriDependency],
      "auditing/" => %w[Findings],
      "auditing/bundler/" => %w[BundleAudit BundleGate LockAudit Verification],
      "auditing/rubygems/" => %w[Activation Executable],
      "commands/" => %w[DisableCommand DoctorCommand Drafts EmbeddedBundler EnableCommand ExportCommand Import
                        ImportCommand InitCommand ListCommand ProjectFile SourcesCommand Subcommand VerifyCommand
                        WhyCommand],
      "commands/export/" => %w[Export ExportSection],
      "commands/graph/" => %w[BundleGraph GraphCommand InstalledGraph],
      "commands/init/" => %w[InitSection Pin ReleasePackages Setup],
      "compact_index/" => %w[Release],
      "core/" => %w[Conflict Dependency Files IndexEntry InstalledGem InstalledGems LocalGem Native NotFound Origin
                    PausedGc Settings SpecDependencies],
      "core/bundler/" => %w[BundleError],
      "fetching/" => %w[Catalog Downloads Endpoint FetchError HttpClient HttpRequest IndexFiles Job Session Transfer
                        Workers],
      "fetching/bundler/" => %w[BundlerAdapter BundlerTransport MirrorChoice],
      "fetching/rubygems/" => %w[GemAdapter GemTransport],
      "installing/" => %w[Installation PluginInstall Replacement],
      "installing/bundler/" => %w[BundleInstallation BundlePackages KeptPlugin PinnedPackages],
      "installing/rubygems/" => %w[CachedPackages ColdStart PlannedInstall Removal ResolvedSpecification],
      "loading/" => %w[BootHook Diagnosis PatchList Preload],
      "loading/bundler/" => %w[BundlerPlugins BundlerSeams LateLoad Opening],
      "publishing/" => %w[GemBuild Packing StatedServers],
      "resolving/" => %w[Candidate CandidateSet DependencyRequest IndexLine Objections Prefetch Resolution Restart
                         StockRelease Supply],
      "resolving/bundler/" => %w[BundleArgument BundleResolver BundleSet Declarations DeclaredOrigins DefinitionState
                                 GemfileEdit Gemspecs LockedGems LockfileText NameFilter NamespaceSpecs OriginNotes
                                 PackageSource Pins Project ProjectSources Quiet RoutedSpecs SourceIndex SpecsAtHand
                                 StockMap StockResolution StockSpecs VendorCache],
      "resolving/rubygems/" => %w[Cooldown DependenciesFile GemResolver GemSet GemSources InstallArguments InstallPlan
                                  Invocation NameScope NamespaceSource SolveFailure StockAttempt]
    }.each do |folder, names|
      names.each { |name| autoload name, "#{ROOT}/#{folder}#{name.gsub(/\B[A-Z]/, '_\0').downcase}" }
    end
  end
end
