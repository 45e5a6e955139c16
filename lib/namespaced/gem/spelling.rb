# frozen_string_literal: true

module Namespaced::Gem
  # Messages call a private server's gem by the short name that the user has given it, not by its purl.
  module Spelling
    def self.as_written(message)
      return message unless message.b.include?("repository_url=") && Native.available?

      Settings.current.with_short_names(message)
    rescue Error
      message # The settings are at fault, and the message may be about that.
    end
  end
end
