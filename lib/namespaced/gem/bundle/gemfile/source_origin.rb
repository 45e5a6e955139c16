# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The origin that a gem source's URL spells, before anything else is known about it.
    module SourceOrigin
      # +source+ is one of Bundler's, or its URL.
      def self.of(source) = Origin.at((source.respond_to?(:remotes) ? source.remotes.first : source).to_s)

      # The same, or the default origin for a source with several remotes.
      def self.place(source) = source.remotes.size > 1 ? Origin::DEFAULT : of(source)
    end
  end
end
