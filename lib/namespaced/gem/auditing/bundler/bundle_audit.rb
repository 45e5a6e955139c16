# frozen_string_literal: true

module Namespaced
  module Gem
    # Gathers what a project's sources and caches know about a result, for the core's audit.
    class BundleAudit
      # The faults that the same bytes at the wanted origin would clear.
      ELSEWHERE = %i[elsewhere sibling localsibling gained].freeze

      def initialize(project)
        @project = project
        @set = project.set
        @origins = project.origins
        @twins = Hash.new { |all, name| all[name] = [] }
      end

      # The other origins that are known to have the bytes which were chosen for +name+.
      def twins(name) = @twins[name] | (router&.joined(name) || [])

      # The findings for Bundler's resolution. +loaded+ are those of its specs that Bundler has found files for.
      def of_result(loaded = [], ask:)
        facts = @origins.declared.audit(*router)
        covered = loaded.to_h { |spec| [[spec.name, @origins.of(spec.source)], true] }
        others = @project.definition.resolve.reject { |spec| covered[[spec.name, @origins.of(spec.source)]] }
        specs = (loaded + others).reject { |spec| spec.name == "bundler" }
        read(loaded.empty? ? specs : loaded)
        specs.each { |spec| add(facts, spec) }
        conclude(facts, specs, ask:)
      end

      # Adds what the namespaces say to +facts+, and gives the findings. +ask+ is :all to ask them about every plain
      # dependency, :needed for those that a finding rests on, and :none to use only their cached answers.
      def conclude(facts, specs, ask:)
        questions = facts.questions
        answer(facts, questions, online: ask == :all)
        doubted = facts.findings.select { |it| it.severity == :error || it.fault == :unasked }
        answer(facts, questions & doubted.map { |it| [it.wanted, it.name] }, online: true) if ask == :needed
        elsewhere = facts.findings.select { |finding| ELSEWHERE.include?(finding.fault) }
        elsewhere.each { |it| add_twin(facts, it, specs.select { _1.name == it.name }, online: ask != :none) }
        facts.findings
      end

      def describe(facts, spec)
        dependencies = dependencies_of(spec)
        facts.describe(spec.name, IndexEntry.number(spec), @origins.of(spec.source), dependencies) if dependencies
      end

      # Only its package shows what a built gem names.
      def read(specs)
        return if @set.offline?

        unread = specs.select { |spec| remote?(spec) && index(spec).described(spec)&.unread? && !copy_of(spec) }
        unread.each { |spec| @set.read(Candidate.new(index(spec).described(spec), index(spec).origin)) }
      end

      private

      def router = @project.resolved&.resolution&.router
      def remote?(spec) = spec.source.is_a?(::Bundler::Source::Rubygems)
      def index(spec) = @set.index(spec.source)

      def add(facts, spec)
        key = [spec.name, IndexEntry.number(spec), @origins.of(spec.source)]
        facts.add(*key, spec.dependencies.select(&:runtime?).map(&:name))
        describe(facts, spec)
        copy = index(spec).copies.gem_for(spec) if remote?(spec)
        return if copy.nil? || (!copy.from?(key.last, @set.plain_origins) && index(spec).copies.own?(copy))

        facts.add_copy(*key, copy.path || copy.spec.loaded_from, copy.record)
      end

      def copy_of(spec)
        copies = [index(spec).copies.gem_for(spec), *@project.installed.of(spec)].compact
        copies.find { |gem| gem.from?(index(spec).origin, @set.plain_origins) || index(spec).copies.own?(gem) }
      end

      # nil if nothing at hand shows them.
      def dependencies_of(spec)
        return local_dependencies(spec) unless remote?(spec)

        copy = copy_of(spec)
        return copy.dependencies if copy && (!copy.is_a?(InstalledGem) || copy.namespaced?)
        return [] if copy

        listed = index(spec).described(spec)
        listed ? (listed.dependencies unless listed.unread?) : unmarked_dependencies(spec)
      end

      def local_dependencies(spec)
        gemspecs = spec.source.respond_to?(:namespaced_gemspecs) ? spec.source.namespaced_gemspecs : {}
        gemspecs&.key?(spec.name) ? LocalGem.new(gemspecs[spec.name]).dependencies : gemspecs && []
      end

      # A source without an API says nothing of a release but its gemspec.
      def unmarked_dependencies(spec)
        if spec.instance_of?(::Bundler::RemoteSpecification)
          return LocalGem.new(spec.send(:_remote_specification)).dependencies
        end

        [] if spec.is_a?(::Bundler::EndpointSpecification) && !SpecDependencies.namespaced?(spec)
      end

      def answer(facts, questions, online:)
        catalog = @project.session.catalog
        questions.each { |home, name| catalog.request(home, name) } if online
        questions.each do |home, name|
          held = catalog.holds(home, name, online:)
          facts.add_holding(home, name, held) unless held.nil?
        end
      end

      def add_twin(facts, finding, specs, online:)
        specs = specs.select { |spec| remote?(spec) }
        wanted = checksums(finding.wanted, finding.name, finding.asker, online)
        shared = specs.any? && specs.all? do |spec|
          copy = copy_of(spec)
          own = copy&.checksum || checksums(index(spec).origin, spec.name, finding.asker, online)[spec.full_name]
          copy&.from?(finding.wanted) || Native.same_gem?(own, wanted[spec.full_name])
        end
        return unless shared

        @twins[finding.name] |= [finding.wanted]
        facts.add_twin(finding.name, finding.wanted)
      end

      # What +origin+ lists for +name+, by full name.
      def checksums(origin, name, asker, online)
        origin = @origins.normalize(@project.session.trust.ask(origin, asker))
        if @origins.stock?(origin)
          index = @set.index(@origins.source(origin))
          return index.listed(name).to_h { |spec| [spec.full_name, index.checksum(spec)] }
        end
        info = @project.session.catalog.public_send(online ? :info : :cached_info, origin, name)
        (info&.releases || []).to_h { |release| [release.full_name, release.checksum] }
      rescue Error, ::Bundler::HTTPError
        {}
      end
    end
  end
end
