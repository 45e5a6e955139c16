# frozen_string_literal: true

module Namespaced
  module Gem
    # The same bytes published in two places are the same gem. A name with several origins is held
    # to the releases that all of them have, and is a conflict if that leaves none that will do.
    class SameBytes
      def initialize(shelf)
        @shelf = shelf
        @origins = {}
        @checksums = {}
      end

      # Raises +conflict+ if the origins share no release.
      def join(name, origins, conflict)
        @origins[name] = of(name) | origins
        @checksums[name] = @origins[name].map { |origin| checksums(origin, name) }.inject(:&)
        @conflict = conflict
        raise Conflict, conflict if @checksums[name].empty?
      end

      def of(name) = @origins.fetch(name, [])

      # The one origin that stands for +origin+ and its twins.
      def origin(name, origin) = of(name).include?(origin) ? of(name).first : origin

      def shared?(gem) = !@checksums.key?(gem.name) || @checksums[gem.name].include?(gem.checksum)

      # A solver that fails once a name has been joined has met that conflict.
      def blaming
        yield
      rescue StandardError
        @conflict ? raise(Conflict, @conflict, cause: nil) : raise
      end

      private

      def checksums(origin, name)
        @shelf.gems(origin, name).filter_map(&:checksum)
      rescue Error
        []
      end
    end
  end
end
