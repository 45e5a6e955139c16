# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # A Gemfile's `override` lines, as they are written. Bundler applies them, by the plain names.
    class Overrides
      def initialize
        @lines = []
      end

      # Gives +target+ and +how+ with plain names, which the block gives for URI names.
      def add(target, how, &)
        @lines << [target, how]
        [plain(target, &), how.transform_values { |value| plain(value, &) }]
      end

      def uri_names = uris(@lines.map { |target, how| [target, how.values] })

      # The URI names that must be the bundle's gems. A dependency that is taken away need not be there.
      def subjects = uris(@lines.map { |target, how| how.key?(:with) ? how[:in] : target })

      # The URI names of the gems that take another's place. Each needs a line, as it would a source block.
      def replacements = uris(@lines.map { |_, how| how[:with] })

      # The plain names of each gem that loses a dependency, or nil for all gems, and of that dependency.
      def dropped
        @dropped ||= @lines.select { |_, how| how.key?(:with) }.flat_map do |target, how|
          [how[:in]].flatten.map { |asker| plain([asker, target]) { |name| Dependency.parse(name).name } }
        end
      end

      def drops?(asker, name) = dropped.include?([asker, name]) || dropped.include?([nil, name])

      private

      def uris(values) = values.flatten.select { |value| GemName.uri_like?(value) }

      def plain(value, &block)
        return value.map { |item| plain(item, &block) } if value.is_a?(Array)

        GemName.uri_like?(value) ? yield(value) : value
      end
    end
  end
end
