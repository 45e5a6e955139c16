# frozen_string_literal: true

module Namespaced
  module Gem
    # A request failed. The message is the cause and the fix; the caller adds what was being fetched.
    class FetchError < Error
      # The HTTP status, if there was an answer.
      attr_reader :status

      def initialize(message, status = nil)
        super(message)
        @status = status
      end
    end
  end
end
