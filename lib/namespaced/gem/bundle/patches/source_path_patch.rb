# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives the gemspecs of path and git gems plain dependency names.
    module SourcePathPatch
      extend Patch

      patches "Bundler::Source::Path"
      overrides local_specs: 0

      attr_accessor :namespaced_watch

      # Its specs, and those that have to do with namespaces by name. Both are nil until the source has been read.
      attr_reader :namespaced_index, :namespaced_gemspecs

      def local_specs(...)
        index = super
        return index if namespaced_index.equal?(index)

        @namespaced_gemspecs = Gemspecs.flatten_local(self, index)
        @namespaced_index = index
        Gemspecs.readings += 1
        namespaced_watch&.read(self)
        index
      end

      apply
    end
  end
end
