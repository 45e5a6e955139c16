# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The audit of a whole lockfile. It reads what each release names from the disk, or else from its source, and
    # neither resolves nor writes to the project or its gems.
    class Verification
      def initialize(watch, local:)
        @watch = watch
        @project = watch.engage
        @local = local
        @facts = LockfileAudit.new(watch, recall: local).facts
        @facts.review_bare_names
        @failures = []
      end

      # What is wrong, or may be. Whose gems happen to be installed says nothing about the lockfile.
      def findings = all.select { |it| %i[error doubt].include?(it.severity) && it.fault != :namesake }

      # A sentence for each thing that could not be checked.
      def unchecked = all.select { |finding| finding.severity == :unchecked }.map(&:problem).uniq + @failures + unlocked

      private

      def all
        @all ||= begin
          sources = @project.lock.gem_sources | @project.sources.rubygems_sources
          sources.each(&:cached!).each(&:local!)
          read
          ask(sources) unless @local
          unread.map(&:source).grep(Bundler::Source::Git).uniq.each { |source| read_git(source) }
          unread.select { |spec| from_plugin?(spec) }.each { |spec| @project.audit.describe(@facts, spec) }
          @project.map.resolution.confirm_supplies(@facts) unless @local
          @project.audit.conclude(@facts, @project.lock.specs, ask: @local ? :none : :all)
        end
      end

      def ask(sources)
        sources.each(&:remote!)
        @facts.forget_twins
        read
      end

      def unread
        names = @facts.findings.select { |finding| finding.fault == :unread }.map(&:name)
        @project.lock.specs.select { |spec| names.include?(spec.name) }
      end

      def read
        remote = unread.select { |spec| spec.source.is_a?(Bundler::Source::Rubygems) }
        remote.group_by(&:source).each do |source, specs|
          specs.each { |spec| @project.set.request(@project.origins.of(source), spec.name) }
          found = specs.filter_map { |spec| @project.set.find(spec, fetch: true) }
          @project.audit.read(found)
          found.each { |spec| @project.audit.describe(@facts, spec) }
        rescue Error, Bundler::BundlerError => e
          @failures << e.message
        end
      end

      # Another Bundler plugin's source, whose gems name nothing that the lockfile does not show.
      def from_plugin?(spec) = !spec.source.is_a?(Bundler::Source) && !SpecDependencies.names(spec).include?(NAME)

      def read_git(source)
        source = aside(source) unless @local || source.install_path.exist?
        source.specs.each { |spec| @project.audit.describe(@facts, spec) }
      rescue Bundler::GitError, Bundler::PathError => e
        @failures << e.message unless @local
      end

      # The same repository and revision, to be checked out in a scratch folder.
      def aside(locked)
        scratch = Pathname.new(Files.scratch_directory)
        source = Bundler::Source::Git.new(locked.options.dup)
        %i[install_path path].each { |name| source.define_singleton_method(name) { scratch.join("tree") } }
        source.define_singleton_method(:cache_path) { scratch.join("repository") }
        source.tap(&:remote!)
      end

      def unlocked
        lines = @project.definition.current_dependencies.reject { |line| locked?(line) }
        names = lines.map(&:name) - ["bundler", NAME]
        names.map { |name| "The line for #{@project.declarations.named(name)&.label || name} is not in the lockfile." }
      end

      # A path or git source that has left the Gemfile says nothing of the line that takes its place.
      def locked?(line)
        source = @project.lock.source_of(line.name)
        return false unless source && @project.lock.declared.include?(line.name)
        return true if line.source && !line.source.is_a?(Bundler::Source::Rubygems)

        @project.lock.remote?(line.name) || @watch.local_sources.include?(source)
      end
    end
  end
end
