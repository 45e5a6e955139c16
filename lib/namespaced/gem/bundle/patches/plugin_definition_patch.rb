# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends the definition of a Gemfile's plugins, so that Plugins can check what it has resolved.
    module PluginDefinitionPatch
      extend Patch

      patches "Bundler::Definition"
      overrides specs: 0

      def specs(...) = super.tap { |specs| BundleError.translating { Plugins.check(specs) } }
    end
  end
end
