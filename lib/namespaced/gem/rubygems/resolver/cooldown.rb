# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Keeps releases that are newer than some days out of a `gem` command. One with no date is never held back.
    class Cooldown
      DAY = 86_400

      # When its index says that +gem+ was published, or nil. A time without a zone is in UTC.
      def self.date(gem)
        date = gem.created_at if gem.respond_to?(:created_at)
        return date unless date.is_a?(String)

        require "time"
        Time.iso8601(date.match?(/(z|[+-]\d\d:?\d\d)\z/i) ? date : "#{date}Z")
      rescue ArgumentError
        nil
      end

      # +days+ is the --cooldown option. Without it, RubyGems knows which settings count.
      def initialize(days)
        days = Gem::Cooldown.from_options(cooldown: days).days if defined?(Gem::Cooldown)
        days ||= Gem.configuration.cooldown if Gem.configuration.respond_to?(:cooldown)
        @since = Time.now - (days.to_i * DAY) if days.to_i.positive?
      end

      def active? = !@since.nil?

      # The versions among +gems+ that are held back. A fresh build holds back its whole version.
      def versions(gems) = fresh(gems).map(&:version)

      # The newest of +gems+ that is held back from replacing +chosen+, as RubyGems reports it, or nil.
      def skipped(chosen, gems)
        newest = fresh(gems).max_by { |gem| [gem.version, Cooldown.date(gem)] }
        return unless newest && newest.version > chosen.gem.version

        { name: chosen.origin.label(newest.name), version: newest.version, resolved: chosen.gem.version,
          available_in_days: ((Cooldown.date(newest) - @since) / DAY).ceil }
      end

      private

      def fresh(gems) = gems.select { |gem| Cooldown.date(gem)&.>(@since) }
    end
  end
end
