# frozen_string_literal: true

module Namespaced::Gem
  # Finds out whether an installed or cached gem is the one from an origin: by its record, or else by its checksum.
  class CopyCheck
    # The block is given an origin and a gem. It gives the release of that full name which the origin lists, or nil.
    def initialize(provenance, &listed)
      @provenance = provenance
      @listed = listed
    end

    def from?(gem, origin)
      return !disproved?(gem, origin) if @provenance.vouches?(gem.record, origin)

      release = @listed.call(origin, gem)
      return false if release&.checksum.nil? || gem.forgotten?(release)

      Native.same_gem?(release.checksum, gem.checksum)
    end

    private

    # A copy that had no record was taken for the plain gem when a namespace turned out to have its bytes. The plain
    # gem's own checksum shows whether that was right. Without one, it does not let a locked gem leave its namespace.
    def disproved?(gem, origin)
      return false if @provenance.strict?(origin) || !gem.is_a?(InstalledGem) || !gem.record&.shared?

      expected = plain_checksum(origin, gem)
      return locked_in_namespace?(gem) if expected.nil?
      return false if Native.same_gem?(expected, gem.checksum)

      gem.rewrite(gem.record.without_default)
      true
    end

    def locked_in_namespace?(_gem) = false
    def plain_checksum(origin, gem) = @listed.call(origin, gem)&.checksum
  end
end
