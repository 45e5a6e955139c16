# frozen_string_literal: true

module Namespaced
  # Each class loads on first use, from the file of its name in the folder before it. One text is the cheapest form
  # for a list that every process reads. What only a Session or a Project reaches is listed in that class's file.
  module Gem
    def self.autoload_all(list)
      folder = nil
      list.split.zip(list.gsub(/\B(?=[A-Z])/, "_").downcase.split) do |name, file|
        name.start_with?("/") ? folder = ROOT + name : autoload(name, folder + file)
      end
    end
    private_class_method :autoload_all

    autoload_all <<~LIST
      / CompactIndex NamespaceSourceRegistry UriDependency
      /auditing/ Findings InstallAudit
      /auditing/bundler/ BundleGate LockAudit Verification
      /auditing/rubygems/ Activation Executable
      /commands/ ProjectFile
      /compact_index/ Release
      /core/ Conflict Dependency Files IndexEntry InstalledGem InstalledGems LocalGem Native NotFound Origin PushHost
        Settings SpecDependencies
      /core/bundler/ BundleError
      /fetching/ FetchError HttpRequest Session
      /fetching/bundler/ IndexFetch
      /fetching/rubygems/ GemAdapter GemTransport
      /installing/ Installation PluginInstall Replacement
      /installing/bundler/ BundleInstallation BundlePackages KeptPlugin PinnedPackages
      /installing/rubygems/ CachedPackages ColdStart PlannedInstall Removal ResolvedSpecification
      /loading/ BootHook Diagnosis PatchList Preload
      /loading/bundler/ BundlerPatches BundlerPlugins BundlerSeams LateLoad LaterSourceList Opening
      /publishing/ GemBuild Packing StatedServers
      /resolving/ Candidate CandidateSet DependencyRequest IndexLine Objections PackageReader Prefetch Resolution Restart
        StockRelease Supply
      /resolving/bundler/ BundleArgument Declarations DeclaredOrigins GemfileEdit Gemspecs LocalGems LockedGems
        LockfileText Project Quiet StockResolution VendorCache
      /resolving/rubygems/ Cooldown DependenciesFile GemResolver GemSet GemSources InstallArguments InstallPlan
        Invocation NameScope NamespaceSource SolveFailure StockAttempt
    LIST
  end
end
