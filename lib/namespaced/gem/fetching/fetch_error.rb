# frozen_string_literal: true

module Namespaced::Gem
  # A request failed. The message is the cause and the fix; the caller adds what was being fetched.
  class FetchError < Error
    # The HTTP status, if there was an answer.
    attr_reader :status

    # What a server says of its refusal beyond the status, to follow a sentence without its full stop.
    def self.reason(response)
      words = response["x-error-message"] || response.message.to_s[/.* .*/] if %w[401 403].include?(response&.code)
      ". It says: #{Native.shown(words)}" if words
    end

    def initialize(message, status = nil)
      super(message)
      @status = status
    end
  end
end
