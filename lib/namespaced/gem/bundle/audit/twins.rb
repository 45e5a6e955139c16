# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A gem that is at another origin than the one wanted is still the right gem if both have the very same bytes. This
    # finds those twins, and remembers them.
    class Twins
      def initialize(sources:, source_list:, map:, known:, trust:)
        @sources = sources
        @source_list = source_list
        @map = map
        @known = known
        @trust = trust
        @found = {}
      end

      # The other origins that are known to have the bytes which were chosen for +name+.
      def of(name) = @found.fetch(name, []) | (@map.from_lockfile? ? [] : @map.joined(name))

      def recall(facts) = @found.each { |name, origins| origins.each { |origin| facts.add_twin(name, origin) } }

      # Looks at each gem of +specs+ that +facts+ have in the wrong place.
      def find(facts, specs, online:)
        facts.findings.select(&:elsewhere?).each do |finding|
          builds = specs.select { |spec| spec.name == finding.name && spec.source.is_a?(Bundler::Source::Rubygems) }
          add(facts, finding) if builds.any? && builds.all? { |spec| twin?(spec, finding, online) }
        end
      end

      private

      def add(facts, finding)
        @found[finding.name] = @found.fetch(finding.name, []) | [finding.wanted]
        facts.add_twin(finding.name, finding.wanted)
      end

      # A copy that had no record only passes for the plain gem, so what a source lists goes before its word.
      def twin?(spec, finding, online)
        own = listed_checksum(@source_list.origin_of(spec.source), spec, finding.asker, online)
        copy = copy_with(spec, own)
        return true if copy&.from?(finding.wanted) && !(online && finding.wanted.default?)

        Native.same_gem?(own || copy&.checksum, listed_checksum(finding.wanted, spec, finding.asker, online))
      end

      def copy_with(spec, checksum)
        copy = @known.copy_of(spec)
        copy if checksum.nil? || Native.same_gem?(checksum, copy&.checksum)
      end

      # nil if +origin+ does not list that build, or cannot be asked.
      def listed_checksum(origin, spec, asker, online)
        remote = @sources.remote_at(@source_list.normalize(@trust.ask(origin, asker)), spec.name)
        return unless online || remote.online?

        listed = remote.specs(spec.name).find { |other| other.full_name == spec.full_name }
        remote.checksum(listed) if listed
      rescue Error, Bundler::HTTPError
        nil
      end
    end
  end
end
