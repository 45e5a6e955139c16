# frozen_string_literal: true

module Namespaced
  module Gem
    # Where a resolution finds gems. Each tool adds what it has on this machine.
    class CandidateSet
      # The sources that a plain name reaches, as Session#add_source spells them.
      attr_reader :session, :defaults

      def initialize(session, defaults)
        @session = session
        @defaults = defaults
      end

      def offline? = false

      # The origin that a plain name has.
      def default_origin = nil

      # Where an earlier install found +pick+'s plain dependency, as Need#found.
      def found(_pick, need) = need.found

      def request(origin, name)
        sources(origin).each { |source| catalog.request(source, name) } unless offline? || origin == :local
      end

      # Raises when the answer is not certain.
      def has?(source, name) = !infos(source, name).empty?

      # Every release, or those that +need+ selects. The first default source with a release supplies it.
      def releases(origin, name, need = nil, prerelease: false)
        found = infos(origin, name)
        raise catalog.missing(origin, name) if found.empty? && must_have?(origin)

        lists = found.map { |info| need ? info.matching(need.requirements.join(","), prerelease:) : info.releases }
        lists.one? ? lists.first : lists.flatten.uniq(&:full_name).sort_by(&:version)
      end

      # The SHA-256 that +origin+ publishes for +gem+'s name, version and platform.
      def indexed_checksum(origin, gem)
        same = infos(origin, gem.name).flat_map { |info| info.matching("= #{gem.version}") }
        same.find { |release| release.full_name == gem.full_name }&.checksum
      end

      # Whether a gem on this machine is the one from +origin+.
      def stands_for?(gem, origin)
        gem.from?(origin, plain_sources) || expected_checksum(origin, gem).then do |sum|
          !sum.nil? && sum == gem.checksum
        end
      end

      # The sources that a gem without an origin record may have come from.
      def plain_sources = @plain_sources ||= defaults.select { |source| Native.source_identity(source) }

      private

      # A gem that a plain source lacks is only a dead end for the solver.
      def must_have?(origin) = origin && !offline? && (Gem.namespace_url?(origin) || !plain_sources.include?(origin))

      def expected_checksum(origin, gem) = indexed_checksum(origin, gem)
      def catalog = session.catalog
      def sources(origin) = origin ? [origin] : defaults

      def infos(origin, name)
        sources(origin).filter_map do |source|
          offline? ? catalog.cached_info(source, name) : catalog.info(source, name)
        end
      end
    end
  end
end
