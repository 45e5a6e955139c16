# frozen_string_literal: true

require "etc"

# Runs the block for each item, in JOBS processes, and prints what it gives. Returns the items for which that was
# a report and not nil.
def in_parallel(items, &check)
  jobs = Integer(ENV.fetch("JOBS", Etc.nprocessors))
  pipes = Array.new(jobs) { |job| IO.popen("-") || work_share(items, job, jobs, &check) }
  positions = pipes.flat_map { |pipe| pipe.read.split.map(&:to_i).tap { pipe.close } }
  abort "A worker has crashed." unless positions.count(-1) == jobs
  failed = items.values_at(*(positions - [-1]).sort)
  puts "#{items.size - failed.size} passed, #{failed.size} failed"
  failed
end

# Writes the position of each failure, and then -1.
def work_share(items, job, jobs)
  job.step(items.size - 1, jobs) do |at|
    report = yield items[at]
    warn report if report
    puts at if report
  end
  puts(-1)
  exit
end
