# frozen_string_literal: true

module Namespaced
  module Gem
    # See MirrorChoice.
    module SettingsPatch
      def mirror_for(uri, ...) = MirrorChoice.for(uri) || super(uri, ...)
    end
  end
end
