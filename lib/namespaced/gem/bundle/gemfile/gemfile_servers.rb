# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The servers and sources that one Gemfile states for short names.
    class GemfileServers
      # As Settings.stated has them.
      attr_reader :places

      # +files+ are its GemfileFiles.
      def initialize(files)
        @files = files
        @stated_in = {}
        @conflicts = []
        @places = Settings.stated = {}
      end

      # The statement stands in +file+. A later one wins, but two sections must agree: each has a table of its own.
      def state(namespace, kind, url, file)
        key = namespace&.to_s
        place = [kind, url.to_s]
        @conflicts << conflict(key, place, file) if in_two_sections?(key, file) && places[key] != place
        @stated_in[key] = file
        @places = Settings.stated = places.merge(key => place)
      end

      # Makes them this process's.
      def apply
        raise Conflict, @conflicts.first if @conflicts.any?

        Settings.stated = places
      end

      private

      def in_two_sections?(key, file) = @stated_in.fetch(key, file) != file && @files.several_sections?

      def conflict(key, place, file)
        "#{@stated_in[key]} has #{key || "short names"} at #{Origin.at(places[key].last)}, and #{file} at " \
          "#{Origin.at(place.last)}. State the same place in both, or write the names as URLs."
      end
    end
  end
end
