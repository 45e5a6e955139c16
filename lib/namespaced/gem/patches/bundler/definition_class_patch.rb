# frozen_string_literal: true

module Namespaced
  module Gem
    # Puts each Gemfile's definition under a BundleWatch. No release can rename a constructor or pass it by.
    module DefinitionClassPatch
      ruby2_keywords def new(*arguments)
        parts = arguments.flat_map { |argument| argument.is_a?(Hash) ? [argument, *argument.values] : [argument] }
        dsl = DslPatch.owner_of(parts)
        dsl ? dsl.namespaced_define(parts) { super } : super
      end
    end
  end
end
