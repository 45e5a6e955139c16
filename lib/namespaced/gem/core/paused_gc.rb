# frozen_string_literal: true

module Namespaced
  module Gem
    # For work whose objects nearly all stay alive, such as reading an index or a lockfile. Looking for garbage among
    # them would take a third of the time.
    module PausedGc
      def self.call
        was_disabled = GC.disable
        yield
      ensure
        GC.enable unless was_disabled
      end
    end
  end
end
