# frozen_string_literal: true

module Namespaced
  module Gem
    # A source does not have the gem that was asked of it.
    class NotFound < Error
      # +versions+ is the namespace's file of that name, or nil if it has none.
      def self.gem(origin, name, versions)
        new("Could not find #{origin.label(name)}: #{origin}/info/#{name} answered 404 or lists no release. " \
            "#{suggestion(origin, name, versions)}")
      end

      def self.suggestion(origin, name, versions)
        return "The server has no namespace at #{origin} either. Check its spelling and the server." unless versions

        close = Native.close_names(name, versions.names).map { |other| origin.label(other) }
        close.empty? ? "See what is there with: gem search #{origin}/" : "Did you mean #{close.join(" or ")}?"
      end
      private_class_method :suggestion
    end
  end
end
