# frozen_string_literal: true

Dir[File.join(__dir__, "support/*.rb")].each { |file| require file }

# The specs that run in this process must not read the developer's settings.
ENV.delete_if { |name, _| name.start_with?("NAMESPACED_GEM_") || name == "GEMRC" }
ENV["HOME"] = Dir.mktmpdir("namespaced-gem-home").tap { |home| at_exit { FileUtils.rm_rf(home) } }

RSpec.configure do |config|
  config.disable_monkey_patching!
  config.order = :random
  config.expect_with(:rspec) { |expectations| expectations.max_formatted_output_length = 4000 }

  config.include Machine::Helpers, :machine
  config.around(:each, :machine) do |example|
    Machine.open do |machine|
      @machine = machine
      machine.install_plugin unless example.metadata[:machine] == :bare
      example.run
    end
  end
end
