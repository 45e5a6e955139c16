# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends the definition of a Gemfile's plugins. See BundlerPlugins.
    module PluginDefinitionPatch
      extend Patch

      patches "Bundler::Definition"
      overrides specs: 0

      def specs(...) = super.tap { |specs| BundlerPlugins.check(specs) }
    end
  end
end
