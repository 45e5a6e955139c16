# frozen_string_literal: true

require_relative "patches/definition_patch"

module Namespaced::Gem
  module Bundle
    # Goes with one definition, and engages a Project once anything namespaced needs help. A plain bundle does
    # without the native library.
    class BundleWatch
      attr_reader :definition, :dsl, :sources, :lockfile

      # nil until the watch engages.
      attr_reader :project

      # What the command has told its definition, for the rounds.
      attr_reader :instructions

      # The Command.
      attr_accessor :run

      # The block makes a definition.
      def initialize(dsl, text, run, &builder)
        @run = run
        @dsl = dsl
        @sources = dsl.namespaced_sources
        @lockfile = Lockfile.new(text)
        @builder = builder
        require_relative "patches/source_path_patch" if local_sources.any?
      end

      def declarations = @dsl.namespaced_declarations
      def local_sources = sources.path_sources + sources.git_sources
      def gemspecs? = local_sources.any? { |source| source.namespaced_gemspecs&.any? }

      def attach(definition)
        @definition = definition.extend(DefinitionPatch)
        definition.namespaced_watch = self
        @instructions = Instructions.new(definition) { project&.resolved }
      end

      # Where the lockfile has each gem. Ask before Bundler resolves, which moves them.
      def lock = @lock ||= LockedGems.new(definition.locked_gems)

      def arm = extend(ArmedWatch).tap(&:listen)
      def engage = project || arm.start_project

      # The lockfile has passed the audit, and Bundler needs no help to load it.
      def settle = @settled = true

      # Whether Bundler would resolve.
      def changed? = (says(:unlocking?) || says(:nothing_changed?) == false) && !Bundler.frozen_bundle?

      # Bundler has had a public way to ask since 2.6, and earlier releases will not change.
      def online?(source = sources.global_rubygems_source)
        source.respond_to?(:local_only?) ? !source.local_only? : source.instance_variable_get(:@allow_remote)
      end

      # The definition's answer, or nil if this Bundler has no such method.
      def says(question) = (definition.public_send(question) if definition.respond_to?(question))

      # The block is Bundler's own resolution.
      def resolve(&)
        BundleError.translating { engage } if @settled && (changed? || online?)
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
        BundleError.translating { engage } if lockfile.translated?
        text = yield if project.nil? || changed?
        project ? gate.lockfile(@target, &) : text
      end

      # The block is Bundler's writing of the lockfile to +file+.
      def writing(file)
        @target = file
        yield
      ensure
        @target = nil
      end
    end
  end
end
