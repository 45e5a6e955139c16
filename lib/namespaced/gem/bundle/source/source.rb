# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # One gem source of a managed project: the releases that it lists, and the copies of its gems on this machine.
    class Source
      # Its RemoteSpecs and its InstalledSpecs.
      attr_reader :remote, :copies

      # +block_names+ are its BlockNames, or nil if it is no hand-written block.
      def initialize(remote, copies, block_names, map)
        @remote = remote
        @copies = copies
        @block_names = block_names
        @map = map
      end

      def origin = remote.origin

      # The names that Bundler takes from here by its own rule for a block.
      def block_names = @block_names && remote.online? ? @block_names.all : []

      # All the names that Bundler is to take from here, though the Gemfile does not list them.
      def names
        by_bundler = block_names.select { |name| @map.admits?(name, origin) }
        by_bundler | remote.known_names.select { |name| @map.origin(name) == origin }
      end

      # All that is known of one of its specs.
      def gem_for(spec) = remote.described(spec) || copies.gem_for(spec) || remote.gem_for(spec)

      # Whether there is no more to +spec+ than Bundler knows.
      def plain?(spec) = !remote.described(spec) && !copies.namespaced?(spec)
    end
  end
end
