# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives Bundler the mirror that Mirror has chosen for a source that a URI name refers to.
    module SettingsPatch
      extend Patch

      patches "Bundler::Settings"
      overrides mirror_for: 1

      def mirror_for(uri, ...) = Mirror.for(uri) || super(uri, ...)

      apply
    end
  end
end
