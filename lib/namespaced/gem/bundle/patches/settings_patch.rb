# frozen_string_literal: true

module Namespaced
  module Gem
    # See MirrorChoice.
    module SettingsPatch
      extend Patch

      patches "Bundler::Settings"
      overrides mirror_for: 1

      def mirror_for(uri, ...) = MirrorChoice.for(uri) || super(uri, ...)

      apply
    end
  end
end
