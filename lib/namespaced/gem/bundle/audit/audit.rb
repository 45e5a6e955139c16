# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gathers what a project's sources and caches know about a result, for the core's audit.
    class Audit
      # Those of the last #of_result.
      attr_reader :last_facts

      def initialize(project)
        @project = project
        @set = project.set
        @origins = project.origins
        @holdings = Holdings.new(@set)
        @twins = Hash.new { |all, name| all[name] = [] }
      end

      # The error with which the namespace +origin+ has failed to answer, or nil.
      def failure(origin) = @holdings.failures[origin]

      # The other origins that are known to have the bytes which were chosen for +name+.
      def twins(name) = @twins[name] | (router&.joined(name) || [])

      # The findings for Bundler's resolution. +loaded+ are those of its specs that Bundler has found files for.
      def of_result(loaded = [], ask:)
        facts = Native::Audit.new(router || @project.router, default: @origins.declared.global,
                                                             guesses: @project.guesses)
        covered = loaded.to_h { |spec| [[spec.name, origin(spec)], true] }
        others = @project.definition.resolve.reject { |spec| covered[[spec.name, origin(spec)]] }
        specs = (loaded + others).reject { |spec| spec.name == "bundler" }
        facts.leave_out(others.map(&:name) - loaded.map(&:name)) if loaded.any?
        read(loaded.empty? ? specs : loaded)
        specs.each { |spec| add(facts, spec) }
        note_named(facts)
        specs.each { |spec| add_copy(facts, spec) if remote?(spec) }
        add_local(facts, specs.reject { |spec| remote?(spec) }, ask:)
        @last_facts = facts
        conclude(facts, specs, ask:, spare: ask == :all ? @holdings.unlisted(facts, installing(loaded)) : [])
      end

      # Adds what the namespaces say to +facts+, and gives the findings. +ask+ is :all to ask them about every plain
      # dependency, :needed for those that a finding rests on, and :none to use only their cached answers. That is
      # also all for the questions to +spare+.
      def conclude(facts, specs, ask:, spare: [])
        specs.each { |spec| describe(facts, spec) } if facts.findings.any? { |finding| finding.fault == :missing }
        note_named(facts)
        @twins.each { |name, origins| origins.each { |origin| facts.add_twin(name, origin) } }
        @holdings.answer(facts, spare, online: false)
        @holdings.answer(facts, facts.questions - spare, online: ask == :all)
        @holdings.answer(facts, facts.pressing_questions, online: true) if ask == :needed
        BareNames.new(@project).answer(facts, online: ask == :all) if facts.bare_questions.any?
        facts.own_home = Bundler.bundle_path.to_s.start_with?("#{Bundler.root}/")
        elsewhere(facts).each { |finding| add_twin(facts, finding, specs, online: ask != :none) }
        facts.findings
      end

      def describe(facts, spec)
        dependencies = dependencies_of(spec) or return
        dependencies = OtherPlugins.alter(spec, dependencies) if dependencies.any?(&:named?)
        facts.describe(spec.name, IndexEntry.number(spec), origin(spec), dependencies)
      end

      # What the release of +spec+ needs, or nil if nothing at hand shows that.
      def dependencies_of(spec)
        return local_dependencies(spec) unless remote?(spec)

        copy = copy_of(spec)
        return named_by(copy) if copy

        listed = listing(spec).described(spec)
        listed ? (listed.dependencies unless listed.unread?) : unmarked_dependencies(spec)
      end

      # Only its package shows what a built gem names.
      def read(specs)
        return if @set.offline?

        unread = specs.select { |spec| remote?(spec) && listing(spec).described(spec)&.unread? && !copy_of(spec) }
        PackageReader.new(@set).read(unread.map { |spec| Candidate.new(listing(spec).described(spec), origin(spec)) })
      end

      private

      def router = (@project.map.resolution.router if @project.resolved)
      def remote?(spec) = spec.source.is_a?(Bundler::Source::Rubygems)
      def origin(spec) = @origins.of(spec.source)
      def listing(spec) = @set.listing(@origins.listed(spec.source))
      def copies(spec) = @set.copies(@origins.listed(spec.source))

      def note_named(facts) = facts.named_sources.each { |origin| @set.note_named(origin) }

      def add(facts, spec)
        facts.add(spec.name, IndexEntry.number(spec), origin(spec), spec.dependencies.select(&:runtime?).map(&:name))
        describe(facts, spec)
      end

      # A lockfile does not show why a path gem's plain dependency is at a namespace. A resolution has asked.
      def add_local(facts, specs, ask:)
        return if specs.empty?

        specs.each { |spec| facts.add_edited(spec.name) if PathFacts.editable?(spec) } unless @project.resolved
        PathFacts.recall(facts)
        return if ask == :none || !facts.local_supplies.map(&:last).intersect?(elsewhere(facts).map(&:name))

        @project.sources.remote!
        @project.map.resolution.confirm_supplies(facts)
      end

      def installing(specs) = specs.grep_v(Bundler::StubSpecification).map { |spec| origin(spec) }
      def elsewhere(facts) = facts.findings.select(&:elsewhere?)

      def add_copy(facts, spec)
        copy = copies(spec).gem_for(spec)
        return if copy.nil? || (!@set.vouches?(copy.record, origin(spec)) && copies(spec).own?(copy))

        path = copy.path || copy.spec.loaded_from
        facts.add_copy(spec.name, IndexEntry.number(spec), origin(spec), path, copy.record)
      end

      def copy_of(spec)
        copies = [copies(spec).gem_for(spec), *@project.installed.of(spec)].compact
        copies.reject! { |gem| gem.forgotten?(listing(spec).described(spec)) }
        copies.find { |gem| @set.vouches?(gem.record, origin(spec)) || copies(spec).own?(gem) }
      end

      # A record saves evaluating the gemspec. It has no requirements, which matter only for URI names.
      def named_by(copy)
        return copy.dependencies if !copy.is_a?(InstalledGem) || copy.unflattened? || copy.record&.damaged?
        return [] unless copy.recorded?

        copy.record.named.any? ? copy.dependencies : copy.record.dependencies
      end

      def local_dependencies(spec)
        gemspecs = spec.source.respond_to?(:namespaced_gemspecs) ? spec.source.namespaced_gemspecs : {}
        gemspecs&.key?(spec.name) ? @set.local.gem_for(gemspecs[spec.name]).dependencies : gemspecs && []
      end

      # A source without an API says nothing of a release but its gemspec.
      def unmarked_dependencies(spec)
        return listing(spec).gem_for(spec).dependencies if spec.instance_of?(Bundler::RemoteSpecification)

        [] if spec.is_a?(Bundler::EndpointSpecification) && !SpecDependencies.namespaced?(spec)
      end

      def add_twin(facts, finding, specs, online:)
        specs = specs.select { |spec| spec.name == finding.name && remote?(spec) }
        twins = Twins.new(@project) { |spec| copy_of(spec) }
        return unless specs.any? && specs.all? { |spec| twins.twin?(spec, finding, online) }

        @twins[finding.name] |= [finding.wanted]
        facts.add_twin(finding.name, finding.wanted)
      end
    end
  end
end
