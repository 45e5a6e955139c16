# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets a Bundler::Definition resolve more than once. Which results it memoises differs between releases,
    # so this notes the variables that a resolution sets instead of naming them.
    class DefinitionState
      LOCKED = %i[@locked_specs @originally_locked_specs].freeze

      # How many resolutions have begun.
      attr_reader :resolutions

      def initialize(definition)
        @definition = definition
        @resolutions = 0
        @unset = {}
        @incomplete = []
      end

      # Where the coming resolution starts from. Bundler takes specs that it has found incomplete out of
      # the last one's locked specs before it resolves again, and they stay out.
      def mark
        @resolutions += 1
        @platforms = @definition.platforms.dup
        @locked = variables.slice(*LOCKED).compact
        @sources = @locked.values.flat_map(&:to_a).map { |spec| [spec, spec.source] }
        @incomplete |= @base_names - @base.map(&:name) if @base
        @base = nil
      end

      def recording
        before = variables
        yield
      ensure
        changed = variables.reject { |name, value| value.equal?(before[name]) }
        @unset = changed.to_h { |name, _| [name, before[name]] }.merge(@unset)
      end

      # The block gives the names to unlock: a gem that has left its origin is another gem, so its locked version
      # means nothing. Bundler changes the locked specs' sources as it converges, and decides by what they were.
      def rewind
        @sources.each { |spec, source| spec.source = source }
        unlocked = block_given? ? yield : []
        locked = @locked.transform_values do |specs|
          unlocked.empty? ? specs : ::Bundler::SpecSet.new(specs.reject { |spec| unlocked.include?(spec.name) })
        end
        @unset.merge(locked).each { |name, value| @definition.instance_variable_set(name, value) }
        @definition.platforms.replace(@platforms)
      end

      # The locked specs for the resolver to start from.
      def base(specs)
        kept = specs.reject { |spec| @incomplete.include?(spec.name) }
        @base_names = kept.map(&:name)
        @base = ::Bundler::SpecSet.new(kept)
      end

      # A resolution that has failed has found nothing incomplete.
      def abandon
        rewind
        @base = nil
      end

      private

      def variables = @definition.instance_variables.to_h { |name| [name, @definition.instance_variable_get(name)] }
    end
  end
end
