# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Puts each Gemfile's definition under a BundleWatch. No release can rename a constructor or pass it by.
    module DefinitionClassPatch
      extend Patch

      patches_singleton_of "Bundler::Definition"
      overrides new: 0

      ruby2_keywords def new(*arguments)
        parts = arguments.flat_map { |argument| argument.is_a?(Hash) ? [argument, *argument.values] : [argument] }
        dsl = parts.grep(SourceListPatch).first&.namespaced_dsl
        return super unless dsl&.namespaced_watched?

        # Bundler empties the hash that says what to unlock, and each round needs it again.
        copy = ->(part) { part.is_a?(Hash) && !Hash.ruby2_keywords_hash?(part) ? part.transform_values(&:dup) : part }
        dsl.namespaced_define(parts) { super(*arguments.map(&copy)) }
      end

      apply
    end
  end
end
