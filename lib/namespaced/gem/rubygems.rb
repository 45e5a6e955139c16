# frozen_string_literal: true

module Namespaced::Gem
  # What the plugin does under `gem`, and in a program that uses no bundle. Start at Invocation.
  module RubyGems
    autoload :Adapter, "#{ROOT}/rubygems/adapter"
    autoload :InstallArguments, "#{ROOT}/rubygems/install_arguments"
    autoload :Invocation, "#{ROOT}/rubygems/invocation"
    autoload :NameScope, "#{ROOT}/rubygems/name_scope"

    autoload :Activation, "#{ROOT}/rubygems/activation/activation"
    autoload :NamesakeChoice, "#{ROOT}/rubygems/activation/namesake_choice"

    autoload :Build, "#{ROOT}/rubygems/build/build"
    autoload :StatedServers, "#{ROOT}/rubygems/build/stated_servers"

    autoload :Downloader, "#{ROOT}/rubygems/fetcher/downloader"
    autoload :FetchedPackages, "#{ROOT}/rubygems/fetcher/fetched_packages"
    autoload :HttpClient, "#{ROOT}/rubygems/fetcher/http_client"
    autoload :HttpRequest, "#{ROOT}/rubygems/fetcher/http_request"
    autoload :IndexFiles, "#{ROOT}/rubygems/fetcher/index_files"
    autoload :StoredCredentials, "#{ROOT}/rubygems/fetcher/stored_credentials"
    autoload :Transfer, "#{ROOT}/rubygems/fetcher/transfer"
    autoload :Transport, "#{ROOT}/rubygems/fetcher/transport"

    autoload :CachedPackages, "#{ROOT}/rubygems/installer/cached_packages"
    autoload :ColdStart, "#{ROOT}/rubygems/installer/cold_start"
    autoload :InstallAudit, "#{ROOT}/rubygems/installer/install_audit"
    autoload :InstallStart, "#{ROOT}/rubygems/installer/install_start"
    autoload :PlannedInstall, "#{ROOT}/rubygems/installer/planned_install"
    autoload :PluginInstall, "#{ROOT}/rubygems/installer/plugin_install"
    autoload :Removal, "#{ROOT}/rubygems/installer/removal"
    autoload :ResolvedSpecification, "#{ROOT}/rubygems/installer/resolved_specification"
    autoload :Wrapper, "#{ROOT}/rubygems/installer/wrapper"

    autoload :Candidates, "#{ROOT}/rubygems/resolver/candidates"
    autoload :ChoiceAudit, "#{ROOT}/rubygems/resolver/choice_audit"
    autoload :Cooldown, "#{ROOT}/rubygems/resolver/cooldown"
    autoload :DependenciesFile, "#{ROOT}/rubygems/resolver/dependencies_file"
    autoload :Handover, "#{ROOT}/rubygems/resolver/handover"
    autoload :InstallPlan, "#{ROOT}/rubygems/resolver/install_plan"
    autoload :Resolver, "#{ROOT}/rubygems/resolver/resolver"
    autoload :StockAttempt, "#{ROOT}/rubygems/resolver/stock_attempt"

    autoload :Catalog, "#{ROOT}/rubygems/source/catalog"
    autoload :Source, "#{ROOT}/rubygems/source/source"
    autoload :SourceList, "#{ROOT}/rubygems/source/source_list"
  end
end
