# frozen_string_literal: true

module Namespaced
  module Gem
    module CompactIndex
      # The releases of one gem. A release becomes a Ruby object only when it is asked for.
      class Info
        def initialize(text, name, source)
          @native = Native::Info.new(text)
          @settings = Settings.current
          @name = name
          @source = source
          @releases = {}
        end

        def empty? = @native.empty?

        # Lowest version first.
        def releases = at(@native.all)

        # Lowest version first. A prerelease is included if +prerelease+ is set or the requirement holds one.
        def matching(requirement, prerelease: false) = at(@native.select(requirement.to_s, prerelease))

        # The names without a source that any release depends on.
        def plain_dependencies = @native.plain_dependencies

        private

        def at(positions)
          positions.map do |position|
            @releases[position] ||= Release.new(@name, @source, @native.release(position, @settings))
          end
        end
      end
    end
  end
end
