# frozen_string_literal: true

module Namespaced
  # The classes that only a Project reaches are listed here, so that an idle process does not pay for them.
  module Gem
    autoload_all <<~LIST
      /auditing/bundler/ BundleAudit
      /fetching/bundler/ BundlerAdapter BundlerTransport
      /resolving/bundler/ BundleSet NamespaceSpecs OriginNotes ProjectSources SourceIndex SpecsAtHand
    LIST

    # What the parts share that resolve, install and audit one definition's namespaced gems.
    class Project
      attr_reader :declarations, :lockfile, :lock, :definition, :session, :origins, :installed, :set

      # Set while a BundleResolver runs.
      attr_accessor :resolver

      # The last BundleResolver that finished, if any.
      attr_accessor :resolved

      def initialize(watch)
        @declarations = watch.declarations
        @lockfile = watch.lockfile
        @lock = watch.lock
        @definition = watch.definition
        @session = BundlerAdapter.session
        @installed = InstalledGems.new
        @origins = ProjectSources.new(watch, session)
        @set = BundleSet.new(self)
      end

      def dependencies = declarations.dependencies
      def sources = declarations.sources
      def global = sources.global_rubygems_source
      def audit = @audit ||= BundleAudit.new(self)

      # An exported project lists what its built gems need, and locks them as stock Bundler does.
      def exported? = declarations.exported?

      # Has the sources forget the gems that they have offered so far.
      def start
        BundlerPatches.for_installing
        (sources.rubygems_sources + lock.gem_sources).each(&:namespaced_reset)
        origins.adopt_cooldown
        OriginNotes.attach(self) if BundlerSeams.installing?
        self
      end
    end
  end
end
