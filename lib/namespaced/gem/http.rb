# frozen_string_literal: true

module Namespaced
  module Gem
    # Concurrent requests over RubyGems' own HTTP code.
    module Http
      Gem.autoload_in(self, "http/", %w[Client Connections Job Request Workers])

      # A request failed. The message is the cause and the fix; the caller adds what was being fetched.
      class Failure < Error
        # The HTTP status, if there was an answer.
        attr_reader :status

        def initialize(message, status = nil)
          super(message)
          @status = status
        end
      end
    end
  end
end
