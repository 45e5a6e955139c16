# frozen_string_literal: true

module Namespaced
  module Gem
    # A request failed. The message is the cause and the fix; the caller adds what was being fetched.
    class FetchError < Error
      # The HTTP status, if there was an answer.
      attr_reader :status

      def initialize(message, status = nil, down: false)
        super(message)
        @status = status
        @down = down
      end

      # Whether the server could not be reached at all.
      def down? = @down
    end
  end
end
