# frozen_string_literal: true

module Namespaced
  module Gem
    # A gem together with where it comes from: a source's URL, nil for the default sources,
    # or :local for a path or git gem.
    Candidate = Struct.new(:gem, :origin) do
      def source = (origin unless origin == :local)
      def to_s = "#{Native.label(gem.name, source)} #{gem.version}"

      # +found+ maps names to the origins that the resolution gave them. +twins+ hold the same bytes.
      def record(found: {}, twins: [], checksum: gem.checksum)
        named, plain = gem.needs.select(&:runtime?).partition(&:source)
        places = found.slice(*plain.map(&:name)).reject { |_, place| place == :local }
        Native::Record.new(checksum, [source] | twins, named.map { |need| [need.name, need.source] }, places.to_a)
      end
    end
  end
end
