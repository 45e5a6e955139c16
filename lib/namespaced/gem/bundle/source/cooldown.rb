# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The days for which Bundler holds back a source's new releases. Releases before 4.0.13 have no cooldown.
    module Cooldown
      DAY = 86_400

      class << self
        def known_to?(source) = source.respond_to?(:cooldown_for)

        # nil if +source+ has none.
        def days(source) = known_to?(source) ? source.cooldown_for(source.remotes.first) : nil

        # Gives +source+ these +days+, unless it has its own.
        def default(source, days) = source.remote_cooldowns[source.remotes.first] ||= days

        # Whether the listed +spec+ is too new. One without a date never is.
        def too_new?(spec)
          return false unless spec.respond_to?(:created_at) && spec.created_at

          days = spec.remote.effective_cooldown
          !days.nil? && days.positive? && Time.now - spec.created_at < days * DAY
        end
      end
    end
  end
end
