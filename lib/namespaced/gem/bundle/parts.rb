# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Builds the objects that resolve, audit and install a managed Project, each once and with what it needs. None of
    # them knows this class.
    class Parts
      attr_reader :declarations, :lockfile, :definitions, :local_sources, :session, :source_list, :path_specs

      # The block is given each of Bundler's sources that is made here.
      def initialize(declarations:, lockfile:, definitions:, command:, local_sources:, &on_new_source)
        @declarations = declarations
        @lockfile = lockfile
        @definitions = definitions
        @command = command
        @local_sources = local_sources
        @session = Adapter.session
        @source_list = SourceList.new(declarations:, lockfile:, locked:, session:, modes:, &on_new_source)
        @path_specs = PathSpecs.new(local_sources, declarations, session.trust)
        @indexes = {}.compare_by_identity
      end

      def start
        DependencyProxies.claim(declarations.dependencies, definitions.own.platforms)
        source_list.share_cooldown
        prepare_install if command.installing?
      end

      def prepare_install
        require_relative "install"
        OriginNotes.attach(command.name, source_list, provenance)
      end

      # What the sources have.

      def locked = definitions.locked
      def installed = @installed ||= InstalledGems.new
      def provenance = @provenance ||= Provenance.new(source_list)
      def map = @map ||= SourceMap.new(source_list, locked)
      def sources = @sources ||= Sources.new(source_list) { |source| build_source(source) }

      # What +source+ offers Bundler, given Bundler's own index of it. That is made anew when the source's mode changes.
      def index(source, stock)
        return @indexes[source] if @indexes[source]&.stock.equal?(stock)

        @indexes[source] = SourceIndex.new(stock, sources.of(source), map:, view:, source_list:, definitions:)
      end

      # Resolving.

      def candidates
        @candidates ||= Candidates.new(session:, sources:, source_list:, path_specs:, declarations:, definitions:, map:,
                                       provenance:, installed:, downloader:)
      end

      def roots = Roots.new(declarations, source_list, definitions)
      def view = @view ||= ResolverView.new(map:, candidates:, source_list:, path_specs:, definitions:)

      def resolver
        @resolver ||= Resolver.new(definitions:, lockfile:, view:) { |text| build_rounds(text) }
      end

      # Auditing.

      def gate
        @gate ||= Gate.new(audit:, result_audit:, verdict:, resolver:, definitions:, source_list:, command:) do
          build_lockfile_audit
        end
      end

      def verification(local:)
        facts = build_lockfile_audit(recall: local).facts
        reader = LockedReleases.new(facts, locked:, known:, candidates:, source_list:)
        lines = UnlockedLines.new(declarations, definitions, local_sources)
        Verification.new(facts, local:, reader:, lines:, audit:, locked:, view:)
      end

      # Locking and installing.

      def lockfile_writer
        @lockfile_writer ||= LockfileWriter.new(gate:, lockfile:, declarations:, definitions:, source_list:, command:,
                                                session:) { |text| build_section_update(text) }
      end

      def package_gemspecs = @package_gemspecs ||= PackageGemspecs.new(source_list, definitions)

      def installer
        @installer ||= begin
          packages = Packages.new(sources:, provenance:, installed:, downloader:, session:)
          records = Records.new(sources:, source_list:, provenance:, definitions:, installed:, twins:, cache:)
          substitutes = Substitutes.new(source_list:, provenance:, known:, cache:)
          Installer.new(sources:, packages:, records:, substitutes:, siblings:)
        end
      end

      private

      attr_reader :command

      def cache = session.cache
      def modes = SourceModes.new(declarations.sources, command, definitions)
      def downloader = @downloader ||= Downloader.new
      def holdings = @holdings ||= Holdings.new(sources, cache)
      def twins = @twins ||= Twins.new(sources:, source_list:, map:, known:, trust: session.trust)
      def siblings = @siblings ||= LocalSiblings.new(local_sources, result_audit, cache)
      def verdict = Verdict.new(holdings:, siblings:, definitions:, source_list:, command:, session:)

      def known
        @known ||= KnownDependencies.new(sources:, source_list:, provenance:, installed:, path_specs:, candidates:)
      end

      def audit
        @audit ||= begin
          bare_names = BareNames.new(sources, source_list.default, downloader)
          Audit.new(known:, holdings:, twins:, bare_names:, source_list:)
        end
      end

      def result_audit
        @result_audit ||= ResultAudit.new(audit:, known:, holdings:, definitions:, source_list:, map:, view:)
      end

      def copy_check
        @copy_check ||= LockedCopyCheck.new(provenance, source_list, locked) do |origin, gem|
          sources.remote_at(origin, gem.name).find(gem)
        end
      end

      def build_lockfile_audit(recall: true) = LockfileAudit.new(declarations, lockfile, local_sources, recall:)

      def build_source(source)
        remote = build_remote(source)
        copies = InstalledSpecs.new(remote, provenance:, copy_check:, installed:, map:, command:, session:)
        block_names = BlockNames.new(remote, declarations, definitions) if source_list.block?(source)
        Source.new(remote, copies, block_names, map)
      end

      def build_remote(source)
        return RemoteSpecs.new(source, source_list:, map:, provenance:, locked:) unless source_list.ours?(source)

        NamespaceSpecs.new(source, source_list:, map:, provenance:, locked:, session:)
      end

      def build_rounds(text)
        forecast = Forecast.new(roots:, view:, map:, candidates:, source_list:, path_specs:, definitions:)
        round_definition = RoundDefinition.new(text, lockfile:, definitions:, source_list:, map:, view:)
        Rounds.new(forecast:, round_definition:, roots:, view:, map:, candidates:, source_list:, path_specs:)
      end

      def build_section_update(text)
        built = BuiltReleases.new(sources:, candidates:, known:, installed:, path_specs:, declarations:, definitions:)
        SectionUpdate.new(text, built:, declarations:, lockfile:, definitions:, source_list:, sources:)
      end
    end
  end
end
