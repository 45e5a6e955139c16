# frozen_string_literal: true

RSpec.describe "A replacement with --force", :machine do
  { "fails" => "raise Errno::EBUSY", "is terminated" => "Process.kill(:TERM, Process.pid)" }.each do |how, fault|
    (1..3).each do |step|
      it "keeps the old gem if it #{how} at move #{step}" do
        %w[util @acme/util].each { |id| publish id }
        gem "install", "util"
        write "fault.rb", <<~RUBY
          require "fileutils"
          FileUtils.singleton_class.prepend(Module.new do
            def mv(...)
              #{fault} if (@moves = @moves.to_i + 1) == #{step}
              super
            end
          end)
        RUBY
        attempt "gem", "install", "--force", "@acme/util", with: { "RUBYOPT" => "-r#{path("fault.rb")}" }
        expect(loaded("util")).to eq ["util 1.0.0"]
      end
    end
  end
end
