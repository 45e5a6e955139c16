# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps the running plugin through `bundle clean`.
    module RuntimeCleanPatch
      def clean(...)
        @namespaced_kept = KeptPlugin.running
        super
      ensure
        @namespaced_kept = nil
      end

      def specs(...) = @namespaced_kept ? [*super, @namespaced_kept] : super
    end
  end
end
