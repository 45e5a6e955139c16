# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # One Gemfile's definition, and how much help Bundler needs with it. The patches hold it, and call it wherever
    # Bundler resolves, loads or locks. It is in one of these states:
    #
    # plain::    Nothing namespaced has turned up. Bundler works alone, without the native library.
    # stock::    The same, after Bundler has resolved the bundle.
    # locked::   The lockfile has passed the audit, and Bundler needs no help to load it.
    # managed::  The Parts resolve, audit and install it. There is no way back from here.
    class Project
      READING = Thread::Mutex.new

      # The project that has one of Bundler's sources, or nil.
      def self.of(source) = source.respond_to?(:namespaced_project) ? source.namespaced_project : nil

      attr_reader :state, :lockfile, :definitions

      # nil until the project is managed.
      attr_reader :parts

      # The block makes a definition of what +dsl+ has read.
      def initialize(dsl, lockfile, command, &)
        @state = :plain
        @dsl = dsl
        @sources = dsl.namespaced_sources
        @lockfile = lockfile
        @command = command
        @definitions = Definitions.new(dsl, lockfile, &)
        @local_sources = LocalSources.new(@sources, definitions, command)
      end

      # Gives the command its definition. +declared+ is whether the Gemfile has said anything about namespaces.
      def open(declared:)
        require_relative "patches/source_path_patch" if @local_sources.any?
        @sources.namespaced_listener = method(:sources_opened)
        declarations.prepare(lockfile) if declared || namespaced_before?
        attach(definitions.first)
        audit_lockfile
        definitions.own
      end

      # Gives the Parts.
      def manage
        return parts if managed?

        watch_sources
        @parts = Parts.new(declarations:, lockfile:, definitions:, command: @command, local_sources: @local_sources) do
          _1.namespaced_project = self
        end
        @state = :managed
        parts.tap(&:start)
      end

      # The block is Bundler's own resolution.
      def resolve(&)
        if state == :locked && (definitions.will_resolve? || SourceModes.online?(@sources.global_rubygems_source))
          manage
        end
        return parts.resolver.resolve(&) if managed?

        state == :plain && definitions.will_resolve? ? resolve_as_stock(&) : yield
      end

      # The block gives the specs that are about to be installed or activated. It is given the last round, or nil.
      def specs(&)
        definitions.specs
        return parts.gate.specs(&) if managed?

        specs = yield
        manage if state != :locked && @local_sources.namespaced?
        managed? ? parts.gate.specs(&) : specs
      end

      # The block gives the lockfile's text, in the same way. Bundler decides at which point of it to resolve.
      def to_lock(&)
        manage if lockfile.translated?
        text = yield if !managed? || definitions.will_resolve?
        managed? ? parts.lockfile_writer.text(&) : text
      end

      # Bundler has read the gemspecs of a path or git +source+, perhaps on a thread of its own.
      def source_read(source)
        READING.synchronize do
          if managed?
            parts.view.add_local(source)
          elsif definitions.resolving? && source.namespaced_gemspecs.any?
            manage.view.hold_back(source)
          end
        end
      end

      # Bundler has fetched the gemspec of +spec+ from a source without an API.
      def gemspec_fetched(spec)
        return unless managed? || SpecDependencies.namespaced?(spec)

        manage.sources.of(spec.source).remote.gemspec_fetched(spec)
        parts.view.show(spec)
      end

      private

      def managed? = state == :managed
      def declarations = @dsl.namespaced_declarations
      def namespaced_before? = Evidence.in_lockfile?(lockfile, @sources) || Evidence.earlier_export?

      def attach(definition)
        definition.extend(DefinitionPatch).namespaced_project = self
        definitions.own = definition
      end

      def sources_opened(fetching)
        was_installing = @command.installing?
        @command.sources_opened(fetching:)
        return if was_installing || definitions.own.nil?

        managed? ? parts.prepare_install : audit_lockfile
      end

      def audit_lockfile
        watch_sources if @command.installing?
        return unless namespaced?

        audit = LockfileAudit.new(declarations, lockfile, @local_sources)
        return @state = :locked if !@command.installing? && audit.sound? && definitions.current?

        # A second definition has the sources that the first has converged, and takes them for changed.
        attach(definitions.another(lockfile.text)) if manage.gate.outdated?(audit)
      end

      def namespaced?
        return true if @dsl.namespaced_declared? && declarations.namespaces?
        return true if lockfile.translated? || @local_sources.namespaced?

        return true if Evidence.in_gem_home?(definitions.own.locked_gems&.specs.to_a)

        @command.installing? && Evidence.in_app_cache?
      end

      # Lets the sources tell of anything namespaced that they come upon.
      def watch_sources
        require_relative "patches/source_rubygems_patch"
        PendingPackages.sweep(Bundler.bundle_path.to_s) if @command.installing?
        Preload.all if @command.name == "pristine" # It first deletes every gem, which may include this one.
        all = @sources.rubygems_sources + definitions.locked.gem_sources + @local_sources.all
        all.each { |source| source.namespaced_project = self }
      end

      # If an index, a gemspec or an installed gem shows anything namespaced on the way, the rounds take over.
      def resolve_as_stock(&)
        watch_sources
        @local_sources.read_paths
        return manage.resolver.resolve_again if @local_sources.namespaced?

        specs = attempt_as_stock(&)
        taken_over = managed? || @local_sources.namespaced? || Evidence.in_result?(specs)
        return manage.resolver.resolve_again(quiet: true) if taken_over

        @state = :stock
        specs
      end

      # nil if Bundler has failed while some dependencies were hidden from it.
      def attempt_as_stock(&)
        definitions.remember_platforms
        definitions.while_resolving(&)
      rescue Bundler::BundlerError
        raise unless managed?
      end
    end
  end
end
