# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Finds out whether the origin that a finding wants has the very bytes which were chosen at another.
    class Twins
      # The block gives the copy at hand of a spec, or nil.
      def initialize(project, &copy_of)
        @project = project
        @copy_of = copy_of
      end

      # A copy that had no record only passes for the plain gem, so what a source lists goes before its word.
      def twin?(spec, finding, online)
        listed = ->(origin) { checksums(origin, spec.name, finding.asker, online)[spec.full_name] }
        own = listed.call(@project.origins.of(spec.source))
        copy = @copy_of.call(spec)
        copy = nil if own && !Native.same_gem?(own, copy&.checksum)
        return true if copy&.from?(finding.wanted) && !(online && finding.wanted.default?)

        Native.same_gem?(own || copy&.checksum, listed.call(finding.wanted))
      end

      private

      # What +origin+ lists for +name+, by full name.
      def checksums(origin, name, asker, online)
        origin = @project.origins.normalize(@project.session.trust.ask(origin, asker))
        listing = @project.set.listing_at(origin, name)
        specs = online || listing.online? ? listing.specs(name) : []
        specs.to_h { |spec| [spec.full_name, listing.checksum(spec)] }
      rescue Error, Bundler::HTTPError
        {}
      end
    end
  end
end
