# frozen_string_literal: true

module Namespaced::Gem
  # Runs one server's jobs in order on a bounded number of threads, which end when there is no work.
  class Workers
    # Work that another thread does. +done+ is a queue that closes at its end.
    Job = Struct.new(:work, :done, :result, :error) do
      def run
        self.result = work.call
      rescue Exception => e # rubocop:disable Lint/RescueException -- whoever waits must hear of it
        self.error = e
      ensure
        done.close
      end

      def wait = done.pop

      def value
        wait
        error ? raise(error) : result
      end
    end

    def initialize(limit)
      @free = limit
      @jobs = []
      @lock = Thread::Mutex.new
    end

    def submit(&work)
      job = Job.new(work, Thread::Queue.new)
      @lock.synchronize do
        @jobs << job
        next if @free.zero?

        Thread.new { run_jobs }
        @free -= 1
      end
      job
    end

    private

    def run_jobs
      while (job = take)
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
