# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets fewer requests go to a server at once when it says that they are too many.
    class Throttle
      def initialize(limit)
        @limit = limit
        @running = 0
        @lock = Thread::Mutex.new
        @room = Thread::ConditionVariable.new
      end

      # The block sends a request, and gives whether the server has found it one too many. True if others were under
      # way, and fewer are from now on.
      def overloaded?
        limit, crowded = enter
        return false unless yield

        @lock.synchronize { (crowded || @running > 1) && narrow(limit) }
      ensure
        leave if limit
      end

      private

      def enter
        @lock.synchronize do
          @room.wait(@lock) while @running >= @limit
          @running += 1
          [@limit, @running > 1]
        end
      end

      # The requests that began under one limit halve it once.
      def narrow(limit)
        @limit = (limit / 2).clamp(1, @limit)
        limit > 1
      end

      def leave
        @lock.synchronize do
          @running -= 1
          @room.broadcast
        end
      end
    end
  end
end
