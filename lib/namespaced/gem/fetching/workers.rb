# frozen_string_literal: true

module Namespaced
  module Gem
    # Runs one server's jobs in order on a bounded number of threads, which end when there is no work.
    class Workers
      def initialize(limit)
        @free = limit
        @jobs = []
        @lock = Thread::Mutex.new
      end

      def submit(&)
        job = Job.new(&)
        @lock.synchronize do
          @jobs << job
          next if @free.zero?

          Thread.new { work }
          @free -= 1
        end
        job
      end

      private

      def work
        loop do
          job = take
          break unless job

          job.run
        end
      end

      def take
        @lock.synchronize do
          @free += 1 if @jobs.empty?
          @jobs.shift
        end
      end
    end
  end
end
