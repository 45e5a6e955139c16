# frozen_string_literal: true

Dir[File.join(__dir__, "support/*.rb")].each { |file| require file }

# The specs that run in this process must not read the developer's settings.
ENV.delete_if { |name, _| name.start_with?("NAMESPACED_GEM_") || name == "GEMRC" }
ENV["HOME"] = Dir.mktmpdir("namespaced-gem-home").tap { |home| at_exit { FileUtils.rm_rf(home) } }

TypeChecks.start_in_this_process if TypeChecks.on?

RSpec.configure do |config|
  config.disable_monkey_patching!
  config.order = :random
  config.expect_with(:rspec) { |expectations| expectations.max_formatted_output_length = 4000 }

  # `rake spec` runs one process for each core, and SHARD="1/2" gives this one its share, of the slow ones too.
  shard, shards = ENV.fetch("SHARD", "0/1").split("/").map(&:to_i)
  examples = Hash.new(0)
  config.define_derived_metadata do |data|
    data[:elsewhere] = (examples[data[:slow]] += 1) % shards != shard if data.key?(:example_group)
  end
  config.filter_run_excluding :elsewhere
  config.silence_filter_announcements = true

  config.include Machine::Helpers, :machine
  config.around(:each, :machine) do |example|
    Machine.open do |machine|
      @machine = machine
      machine.env.delete("RUBYOPT") if example.metadata[:without_rbs]
      machine.install_plugin unless example.metadata[:machine] == :bare
      example.run
    end
  end
end
