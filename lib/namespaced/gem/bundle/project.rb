# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What the parts share that resolve, install and audit one definition's namespaced gems.
    class Project
      attr_reader :watch, :declarations, :lockfile, :lock, :session, :origins, :installed, :set

      # The definition of the last round, which answers for the command's own. nil if there have been no rounds.
      attr_reader :resolved

      attr_writer :map

      def initialize(watch)
        @watch = watch
        @declarations = watch.declarations
        @lockfile = watch.lockfile
        @lock = watch.lock
        @session = Adapter.session
        @installed = InstalledGems.new
        @origins = SourceList.new(watch, session)
        @set = Candidates.new(self)
      end

      def run = watch.run
      def definition = watch.definition
      def dependencies = declarations.dependencies
      def sources = declarations.sources
      def global = sources.global_rubygems_source
      def audit = @audit ||= Audit.new(self)
      def downloads = @downloads ||= Downloader.new
      def map = @map ||= SourceMap.new(self, finished: true)

      def router = declarations.router(origins.declared, lockfile)

      # A dependency of the Gemfile, with the origin that it names by its URI or its block.
      def dependency_of(line)
        source = line.source || sources.default_source
        remote = source.is_a?(Bundler::Source::Rubygems)
        named = remote ? declarations.named(line.name) : declarations.local(line.name)
        dependency = named ? named.with_requirement(line.requirement.to_s) : Dependency.plain(line)
        remote ? dependency.at(origins.normalize(declarations.place_of(source))) : dependency
      end

      # What the lockfile's built gems are presumed to need. A resolution has read their releases.
      def guesses = resolved ? {} : lockfile.guesses

      def start
        claim_proxies if defined?(Bundler::DepProxy)
        origins.adopt_cooldown
        prepare_install if run.installing?
        self
      end

      def prepare_install
        require_relative "install"
        OriginNotes.attach(self)
      end

      # The block is the command's own definition, which answers while the lockfile is current.
      def resolve
        resolve_again if resolved.nil? && !@current && watch.changed?
        @current = true
        resolved ? resolved.resolve : yield
      end

      # +text+ is the lockfile to start from.
      def resolve_again(text = lockfile.text, quiet: false)
        @resolved = nil
        @resolved = BundleError.explaining { watch.while_resolving { Resolver.new(self, text, quiet:).run } }
        watch.platforms ||= definition.platforms.dup
        definition.platforms.replace(resolved.platforms)
        resolved.resolve
      ensure
        @map = nil unless resolved
      end

      private

      # Bundler 2.3 shares one proxy among equal dependencies, and fails if a Gemfile line gets that of a gem's.
      def claim_proxies
        platforms = definition.platforms | [Bundler::GemHelpers.generic_local_platform]
        dependencies.product(platforms) { |dependency, platform| Bundler::DepProxy.get_proxy(dependency, platform) }
      end
    end
  end
end
