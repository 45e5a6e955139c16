# frozen_string_literal: true

require_relative "../support/system_fault"

RSpec.describe "A replacement with --force", :machine do
  faults = { "fails" => "raise Errno::EBUSY", "is terminated" => "Process.kill(:TERM, Process.pid); sleep 0.1",
             "gets Ctrl-C" => "Process.kill(:INT, Process.pid); sleep 0.1" }

  before do
    %w[util @acme/util].each { |id| publish id }
    gem "install", "util"
  end

  def running = [loaded("util"), run(path("../gems/bin/util"))]

  (1..3).each do |step|
    it "keeps the old gem if it fails or gets a signal at move #{step}" do
      skip "faults are made with glibc's loader" unless RUBY_PLATFORM.match?(/linux(-gnu)?\z/)
      [Errno::EBUSY, "TERM", "INT"].each do |fault|
        refusal "gem", "install", "--force", "@acme/util", with: SystemFault.env("*.replaced/?", step, fault)
        expect([fault, *running]).to eq [fault, ["util 1.0.0"], "util 1.0.0\n"]
      end
    end
  end

  it "moves the old gem between the layers of an image, and back" do
    skip "faults are made with glibc's loader" unless RUBY_PLATFORM.match?(/linux(-gnu)?\z/)
    layers = SystemFault.env("*@(.replaced/1|/gems/util-1.0.0)", 0, Errno::EXDEV)
    write "fault.rb", "Gem.post_build { false }"
    attempt "gem", "install", "--force", "@acme/util", with: { "RUBYOPT" => "-r#{path("fault.rb")}", **layers }
    expect(running).to eq [["util 1.0.0"], "util 1.0.0\n"]
    gem "install", "--force", "@acme/util", with: layers
    expect(loaded("util")).to eq ["@acme/util 1.0.0"]
  end

  %w[extract_files generate_bin run_post_build_hooks write_cache_file].each do |name|
    it "keeps the old gem if it fails or gets a signal at #{name}" do
      faults.each do |how, fault|
        failing = fault.start_with?("raise")
        write "fault.rb", <<~RUBY
          require "rubygems/installer"
          Gem::Installer.prepend(Module.new do
            def #{name}(...)
              (#{fault}) if #{failing}
              super.tap { #{fault} }
            end
          end)
        RUBY
        attempt "gem", "install", "--force", "@acme/util", with: { "RUBYOPT" => "-r#{path("fault.rb")}" }
        expect([how, *running]).to eq [how, ["util 1.0.0"], "util 1.0.0\n"]
      end
    end
  end
end
