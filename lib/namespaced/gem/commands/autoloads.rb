# frozen_string_literal: true

module Namespaced
  # What only `gem namespaced` uses, so that no other process pays for the list.
  module Gem
    autoload_all <<~LIST
      /auditing/bundle/ Verification
      /commands/ DisableCommand DoctorCommand Drafts EmbeddedBundler EnableCommand ExportCommand Import ImportCommand
        InitCommand ListCommand SourcesCommand Subcommand VerifyCommand WhyCommand
      /commands/export/ Export ExportSection PluginSupply
      /commands/graph/ BundleGraph GraphCommand InstalledGraph
      /commands/init/ Pin ReleasePackages Setup
    LIST
  end
end
