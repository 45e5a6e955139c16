# frozen_string_literal: true

module Namespaced
  module Gem
    # Work that another thread does, and its result or error.
    class Job
      def initialize(&work)
        @work = work
        @lock = Thread::Mutex.new
        @finished = Thread::ConditionVariable.new
      end

      def run
        @value = @work.call
      rescue Exception => e # rubocop:disable Lint/RescueException -- whoever waits must hear of it
        @error = e
      ensure
        @lock.synchronize do
          @work = nil
          @finished.broadcast
        end
      end

      # Whether the work ended within +seconds+.
      def wait(seconds = nil)
        @lock.synchronize { @finished.wait(@lock, seconds) if @work }
        @work.nil?
      end

      def value
        nil until wait
        @error ? raise(@error) : @value
      end
    end
  end
end
