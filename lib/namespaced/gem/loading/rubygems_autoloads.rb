# frozen_string_literal: true

module Namespaced
  # What only the patches of RubyGems' commands and installers use, so that loading a bundle does not pay for the list.
  module Gem
    autoload_all <<~LIST
      /auditing/ InstallAudit
      /fetching/rubygems/ GemAdapter
      /installing/ PluginInstall Replacement
      /installing/rubygems/ CachedPackages ColdStart PlannedInstall Removal ResolvedSpecification
      /loading/ BootHook
      /publishing/ GemBuild StatedServers
      /resolving/ Restart
      /resolving/rubygems/ Cooldown DependenciesFile GemSet GemSources InstallArguments InstallPlan Invocation
        NameScope NamespaceSource SolveFailure StockAttempt
    LIST
  end
end
