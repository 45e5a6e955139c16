# frozen_string_literal: true

module Namespaced
  module Gem
    # Extensions to `gem` commands, each named after the command that gets it, and `gem namespaced`.
    module Commands
      Gem.autoload_in(self, "commands/", %w[
                        Cleanup Doctor Enable Exec GemSources Install List Names NamespaceSource Outdated Pristine
                        Query Scope Sources SpecFetcher Specification Uninstall Unpack Update Why
                      ])
    end
  end
end
