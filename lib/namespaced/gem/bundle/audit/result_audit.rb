# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The audit of what Bundler has resolved, or has taken from a current lockfile.
    class ResultAudit
      # The Native::Audit of the last #findings.
      attr_reader :facts

      def initialize(audit:, known:, holdings:, definitions:, source_list:, map:, view:)
        @audit = audit
        @known = known
        @holdings = holdings
        @definitions = definitions
        @source_list = source_list
        @map = map
        @view = view
      end

      # +loaded+ are those of the bundle's specs that Bundler has found files for. For +ask+, see Audit.
      def findings(loaded = [], ask:)
        @facts = new_facts
        others = not_among(loaded)
        facts.leave_out(others.map(&:name) - loaded.map(&:name)) if loaded.any?
        specs = (loaded + others).reject { |spec| spec.name == "bundler" }
        @known.read_packages(loaded.empty? ? specs : loaded)
        add(specs, ask)
        @audit.findings(facts, specs, ask:, spare: ask == :all ? settled_questions(loaded) : [])
      end

      private

      def origin(spec) = @source_list.origin_of(spec.source)

      def new_facts
        router = @definitions.last_round ? @map.router : @source_list.new_router
        Native::Audit.new(router, default: @source_list.global_origin, guesses: @definitions.guesses)
      end

      def not_among(loaded)
        covered = loaded.to_h { |spec| [[spec.name, origin(spec)], true] }
        @definitions.specs.reject { |spec| covered[[spec.name, origin(spec)]] }
      end

      def add(specs, ask)
        specs.each { |spec| add_gem(spec) }
        @audit.note_named_sources(facts)
        specs.each { |spec| @known.describe_copy(facts, spec) }
        local = specs.reject { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        add_local(local, ask) if local.any?
      end

      def add_gem(spec)
        facts.add(spec.name, IndexEntry.number(spec), origin(spec), spec.dependencies.select(&:runtime?).map(&:name))
        @known.describe(facts, spec)
      end

      # A lockfile does not show why a path gem's plain dependency is at a namespace. A resolution has asked.
      def add_local(specs, ask)
        specs.each { |spec| LocalFacts.note_editable(facts, spec) } unless @definitions.last_round
        LocalFacts.recall(facts)
        return if ask == :none || !supplies_in_doubt?

        @source_list.go_online
        @view.resolution.confirm_supplies(facts)
      end

      def supplies_in_doubt?
        misplaced = facts.findings.select(&:elsewhere?).map(&:name)
        facts.local_supplies.any? { |_origin, _asker, name| misplaced.include?(name) }
      end

      def settled_questions(loaded)
        installing = loaded.grep_v(Bundler::StubSpecification).map { |spec| origin(spec) }
        @holdings.unlisted(facts, installing)
      end
    end
  end
end
