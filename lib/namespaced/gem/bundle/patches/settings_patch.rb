# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # See Mirror.
    module SettingsPatch
      extend Patch

      patches "Bundler::Settings"
      overrides mirror_for: 1

      def mirror_for(uri, ...) = Mirror.for(uri) || super(uri, ...)

      apply
    end
  end
end
