# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What the fetchers of one source have brought so far, and which names each has been asked for.
    class FetchedIndexes
      # The names of the gems that come with Ruby.
      def self.default_gems = @default_gems ||= Gem::Specification.default_stubs("*.gemspec").map(&:name)

      def initialize
        @indexes = []
        @asked = Hash.new { |all, fetcher| all[fetcher] = [] }.compare_by_identity
        @whole = {}.compare_by_identity
        @handed_over = []
      end

      # +fetcher+ has answered +names+ with +index+. A source without an API always gives all that it has.
      def add(fetcher, names, index)
        @whole[fetcher] = names.nil? || index.first.instance_of?(Bundler::RemoteSpecification)
        @asked[fetcher].concat(names.to_a)
        @indexes << index
      end

      def whole?(fetcher) = @whole.fetch(fetcher, false)
      def asked?(fetcher, name) = whole?(fetcher) || @asked[fetcher].include?(name)
      def unasked(fetcher, names) = names - @asked[fetcher]
      def search(name) = @indexes.flat_map { |index| index.search(name) }.uniq(&:full_name)
      def hand_over(name) = @handed_over << name

      # The index that Bundler keeps for itself: the default gems among the +wanted+ names, and what was handed over.
      def for_bundler(wanted)
        names = FetchedIndexes.default_gems.select { |name| wanted.key?(name) } | @handed_over
        Bundler::Index.build do |own|
          @indexes.product(names) { |index, name| own.use(index.search(name)) }
        end
      end
    end
  end
end
