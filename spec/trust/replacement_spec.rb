# frozen_string_literal: true

RSpec.describe "A replacement with --force", :machine do
  # Each step calls the method of that name for the nth time.
  steps = [*(1..3).map { ["FileUtils.singleton_class", "mv", _1] },
           *%w[extract_files generate_bin run_post_build_hooks write_cache_file].map { ["Gem::Installer", _1, 1] }]
  faults = { "fails" => "raise Errno::EBUSY", "is terminated" => "Process.kill(:TERM, Process.pid); sleep 0.1",
             "gets Ctrl-C" => "Process.kill(:INT, Process.pid); sleep 0.1" }

  steps.each do |owner, name, count|
    it "keeps the old gem if it fails or gets a signal at #{name} #{count}" do
      %w[util @acme/util].each { |id| publish id }
      gem "install", "util"
      faults.each do |how, fault|
        failing = fault.start_with?("raise")
        write "fault.rb", <<~RUBY
          %w[fileutils rubygems/installer].each { require _1 }
          #{owner}.prepend(Module.new do
            def #{name}(...)
              due = ($calls = $calls.to_i + 1) == #{count}
              (#{fault}) if due && #{failing}
              super.tap { (#{fault}) if due }
            end
          end)
        RUBY
        attempt "gem", "install", "--force", "@acme/util", with: { "RUBYOPT" => "-r#{path("fault.rb")}" }
        expect([how, loaded("util"), run(path("../gems/bin/util"))]).to eq [how, ["util 1.0.0"], "util 1.0.0\n"]
      end
    end
  end
end
