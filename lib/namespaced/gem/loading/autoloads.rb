# frozen_string_literal: true

module Namespaced
  # Each class loads on first use, from the file of its name in the folder before it. One text is the cheapest form
  # for a list that every process reads. It has only what is needed before all_autoloads.rb is loaded.
  module Gem
    def self.autoload_all(list)
      folder = nil
      list.split.zip(list.gsub(/\B(?=[A-Z])/, "_").downcase.split) do |name, file|
        name.start_with?("/") ? folder = ROOT + name : autoload(name, folder + file)
      end
    end
    private_class_method :autoload_all

    autoload_all <<~LIST
      / CompactIndex UriDependency
      /auditing/rubygems/ Activation ChoiceAudit Executable NamesakeChoice
      /compact_index/ Release
      /core/ Files IndexEntry InstalledGem InstalledGems LibraryFault LocalGem Namesakes Native
        ProjectFile PushHost Settings SpecDependencies
      /core/bundle/ BundleError
      /fetching/ FetchError
      /loading/ Diagnosis PatchList Preload
      /loading/bundle/ BundlerPatches BundlerPlugins BundleRun BundleSeams BundleWatch LateLoad LaterSourceList
        Opening
      /publishing/ Packing
      /resolving/ Candidate
      /resolving/bundle/ BundleArgument Declarations EarlierExport GemfileEdit GemfileFiles GemfileSection
        GemfileRouter GemfileServers Gemspecs LocalFacts Overrides
      /resolving/rubygems/ GemResolver Invocation
    LIST
    %i[Dependency NamespaceSourceRegistry Origin].each { |name| autoload name, "#{ROOT}/core/native" }
  end
end
