# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives the gemspecs of path and git gems plain dependency names.
    module SourcePathPatch
      extend Patch

      patches "Bundler::Source::Path"
      overrides local_specs: 0

      attr_accessor :namespaced_project

      # Its specs, and those that have to do with namespaces by name. Both are nil until the source has been read.
      attr_reader :namespaced_index, :namespaced_gemspecs

      def local_specs(...)
        index = super
        BundleError.translating { namespaced_read(index) } unless namespaced_index.equal?(index)
        index
      end

      private

      def namespaced_read(index)
        @namespaced_gemspecs = Gemspecs.flatten(self, index)
        @namespaced_index = index
        Gemspecs.readings += 1
        namespaced_project&.source_read(self)
      end

      apply
    end
  end
end
