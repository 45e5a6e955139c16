# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What a session asks of `bundle`. Adapter answers for `gem`, and explains each method.
    class Adapter
      # One for each set of settings, so that a command with several definitions says each thing once.
      def self.session
        @session = [Settings.current, Session.new(new)] unless @session&.first.equal?(Settings.current)
        @session.last
      end

      def notice(line) = Bundler.ui.confirm(line)
      def warning(line) = Bundler.ui.warn(line)
      def setting(name) = Bundler.settings[name]&.to_s
    end
  end
end
