# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The CopyCheck of a bundle, whose lockfile knows checksums too.
    class LockedCopyCheck < CopyCheck
      def initialize(provenance, source_list, locked, &)
        super(provenance, &)
        @source_list = source_list
        @locked = locked
      end

      # Whether the lockfile has the copy +gem+ at +origin+, with its very checksum.
      def locked_bytes?(gem, origin)
        checksum = locked_checksum(gem) if @source_list.locked_origin(gem.name) == origin
        !checksum.nil? && Native.same_gem?(checksum, gem.checksum)
      end

      private

      def locked_checksum(gem)
        spec = @locked.spec_for(gem)
        @locked.checksum(spec) if spec
      end

      def locked_in_namespace?(gem)
        origin = @source_list.locked_origin(gem.name)
        @provenance.strict?(origin) && gem.from?(origin)
      end

      def plain_checksum(origin, gem) = super || (locked_checksum(gem) unless locked_in_namespace?(gem))
    end
  end
end
