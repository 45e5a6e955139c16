# frozen_string_literal: true

module Namespaced::Gem
  # Lets fewer requests go to a server at once when it says that they are too many.
  class Throttle
    def initialize(limit)
      @turns = Thread::Queue.new([:turn] * limit)
      @spare = Thread::Queue.new([:turn] * (limit - 1)).close
    end

    # The block sends a request, and gives whether the server has found it one too many. If others were under way,
    # its turn is not handed on, and the answer is true.
    def overloaded?
      turn = @turns.pop
      was_crowded = crowded?
      refused = yield
      dropped = refused && (was_crowded || crowded?) && drop_a_turn
    ensure
      @turns << turn if turn && !dropped
    end

    private

    # Whether other requests are under way.
    def crowded? = @turns.size < @spare.size

    # False if only one is left.
    def drop_a_turn = !@spare.pop.nil?
  end
end
