# frozen_string_literal: true

# RBS takes a while to start, so it waits until a process gives the plugin work. See spec/support/type_checks.rb.
working_file = %r{/lib/namespaced/gem/(.*/)?(native|settings|project|invocation)\.rb\z}
first_work = TracePoint.new(:script_compiled) do |point|
  next unless point.instruction_sequence.path.match?(working_file)

  first_work.disable
  Thread.new { require "rbs/test/setup" }.join # No trace point fires within another on the same thread.
end
first_work.enable
