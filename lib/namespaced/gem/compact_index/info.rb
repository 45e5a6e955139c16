# frozen_string_literal: true

module Namespaced::Gem
  module CompactIndex
    # The releases of one gem. A release becomes a Ruby object only when it is asked for.
    class Info
      attr_reader :native

      def initialize(text, name, origin)
        @native = Native::Info.new(text, addressed: Gem::Specification.method_defined?(:content_address))
        @settings = Settings.current
        @name = name
        @origin = origin
        @releases = {}
      end

      def empty? = @native.empty?

      # Lowest version first.
      def releases = at(@native.all)

      # Lowest version first. A prerelease is included if +prerelease+ is set or the requirement holds one.
      def matching(requirement, prerelease: false) = at(@native.select(requirement.to_s, prerelease:))

      private

      def at(positions)
        positions.map { |at| @releases[at] ||= Release.new(@name, @origin, @native.line(at, @settings)) }
      end
    end
  end
end
