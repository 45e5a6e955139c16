# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives the gemspecs of path and git gems plain dependency names.
    module SourcePathPatch
      # Those that have to do with namespaces, by name. nil until the source has been read.
      attr_reader :namespaced_gemspecs

      def local_specs(...)
        index = super
        @namespaced_gemspecs = Gemspecs.flatten_local(self, index) unless @namespaced_read.equal?(index)
        @namespaced_read = index
      end
    end
  end
end
