# frozen_string_literal: true

module Namespaced
  module Gem
    # Goes with one definition, and engages a Project once anything namespaced needs help. Every bundle has one, so
    # it loads no more than it must, and a plain bundle does without the native library.
    class BundleWatch
      REMOTE = /^GEM\r?\n  remote: (\S+)/
      LOGIN = %r{//[^/]*@}

      attr_reader :definition, :dsl, :sources

      # nil until the watch engages.
      attr_reader :project

      # What the command has asked of its definition, for the rounds.
      attr_accessor :prefer_local

      def initialize(dsl, sources, lockfile)
        @dsl = dsl
        @sources = sources
        @path = lockfile
        @text = lockfile && File.file?(lockfile) && File.readable?(lockfile) ? File.binread(lockfile) : ""
        ::Bundler::Source::Path.prepend(Patches["bundler/source_path"]) if local_sources.any?
      end

      def declarations = @dsl.namespaced_declarations
      def lockfile = @lockfile ||= LockfileText.new(@path, @text)
      def local_sources = sources.path_sources + sources.git_sources
      def gemspecs? = local_sources.any? { |source| source.namespaced_gemspecs&.any? }

      # The block makes the definition. +declared+ is whether the Gemfile has said anything about namespaces.
      def define(declared:, &builder)
        @builder = builder
        return Opening.new(self).define(&builder) if declared || unusual? || overrides?

        attach(yield)
        Opening.new(self).check if gemspecs? || BundlerSeams.installing? || marked?(definition.locked_gems&.specs)
        definition
      rescue NameError, ArgumentError, TypeError => e
        BundleError.explaining { raise e }
      end

      def attach(definition)
        @definition = definition.extend(Patches["bundler/definition"])
        definition.namespaced_watch = self
      end

      # Where the lockfile has each gem. Ask before Bundler resolves, which moves them.
      def lock = @lock ||= LockedGems.new(definition.locked_gems)

      def arm = extend(ArmedWatch).tap(&:listen)
      def engage = project || arm.start_project

      # Bundler is about to do more than load the bundle.
      def wake = @settled ? BundleError.translating { engage } : arm

      # The lockfile has passed the audit, and Bundler needs no help to load it.
      def settle
        @settled = true
        list
      end

      # Whether Bundler would resolve.
      def changed? = !::Bundler.frozen_bundle? && (says(:unlocking?) || says(:nothing_changed?) == false)

      # The definition's answer, or nil if this Bundler has no such method.
      def says(question) = (definition.public_send(question) if definition.respond_to?(question))

      # The block is Bundler's own resolution.
      def resolve(&)
        wake if @settled && changed?
        return project.resolve(&) if project
        return yield if @resolved || !changed?

        StockResolution.run(self, &).tap { @resolved = true }
      end

      # The definition of the last round, once the bundle is resolved. nil if there were no rounds.
      def last_round = definition.resolve && project&.resolved

      # The block gives the specs that are about to be installed or activated, and is given #last_round.
      def loading(&)
        last_round
        return gate.specs(&) if project

        specs = yield
        BundleError.explaining { engage } if !@settled && gemspecs?
        project ? gate.specs(&) : specs
      end

      # The block gives the lockfile's text, and is given #last_round. Bundler decides at which point of it to resolve.
      def locking(&)
        text = yield if project.nil? || changed?
        project ? gate.lockfile(&) : text
      end

      # Whether an installed gemspec of one of +specs+ has a record, or calls for one.
      def marked?(specs)
        versions = specs.to_a.to_h { |spec| [spec.name, spec.version] }
        ::Gem::Specification.stubs.any? do |stub|
          versions[stub.name] == stub.version && File.binread(stub.loaded_from).include?("namespaced")
        rescue SystemCallError, TypeError
          false # A gem that has no file has no record.
        end
      end

      private

      def list = sources.extend(Patches["bundler/source_list"]).tap { |list| list.namespaced_watch = self }

      def overrides? = @dsl.respond_to?(:overrides) && @dsl.overrides.any? { |it| Gem.uri_like?(it.target) }

      # Whether the lockfile has a built gem's mark, or a source that the Gemfile does not.
      def unusual?
        return true if @text.include?("\n      #{NAME}")

        written = sources.rubygems_sources.flat_map(&:remotes).map { |remote| remote.to_s.sub(LOGIN, "//") }
        @text.scan(REMOTE).any? { |(remote)| !written.include?(remote.sub(LOGIN, "//")) } && Native.available?
      end
    end
  end
end
