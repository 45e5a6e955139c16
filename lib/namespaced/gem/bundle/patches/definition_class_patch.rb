# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Gives each Gemfile's definition a Project. No release can rename a constructor or pass it by.
    module DefinitionClassPatch
      extend Patch

      patches_singleton_of "Bundler::Definition"
      overrides new: 0

      ruby2_keywords def new(*arguments)
        values = arguments.flat_map { |argument| argument.is_a?(Hash) ? [argument, *argument.values] : [argument] }
        dsl = values.grep(SourceListPatch).first&.namespaced_dsl
        return super unless dsl&.namespaced_watched?

        BundleError.explaining do
          dsl.namespaced_define(values) { super(*arguments.map { |argument| DefinitionClassPatch.copy(argument) }) }
        end
      end

      # Bundler empties the hash that says what to unlock, and each round needs it again.
      def self.copy(argument)
        argument.is_a?(Hash) && !Hash.ruby2_keywords_hash?(argument) ? argument.transform_values(&:dup) : argument
      end

      apply
    end
  end
end
