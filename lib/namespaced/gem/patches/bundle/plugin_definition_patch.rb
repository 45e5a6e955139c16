# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends the definition of a Gemfile's plugins. See BundlerPlugins.
    module PluginDefinitionPatch
      def specs(...) = super.tap { |specs| BundlerPlugins.check(specs) }
    end
  end
end
