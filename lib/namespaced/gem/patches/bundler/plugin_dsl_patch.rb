# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler would look this plugin up on every install, though a copy that will do is running.
    module PluginDslPatch
      ruby2_keywords def plugin(name, *arguments)
        super unless name == NAME && ::Gem::Dependency.new(NAME, arguments.grep(String)).match?(NAME, VERSION)
      end
    end
  end
end
