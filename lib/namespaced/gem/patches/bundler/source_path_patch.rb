# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives the gemspecs of path and git gems plain dependency names.
    module SourcePathPatch
      # Whether a gemspec that has been loaded has to do with namespaces.
      def namespaced_gemspecs? = @namespaced_gemspecs == true

      private

      def load_spec_files(...)
        index = super
        @namespaced_gemspecs = Project.flatten_local(self, index)
        Restart.signal if @namespaced_gemspecs && !Project.current&.engaged?
        index
      end
    end
  end
end
