# frozen_string_literal: true

RSpec.describe "A server that allows two requests at once", :machine do
  it "serves `gem install`" do
    names = Array.new(20) { |n| "part#{n}" }.each { |name| publish "@acme/#{name}" }
    publish("@acme/tool", "1.0.0", names.to_h { |name| [name, ">= 0"] })
    slots = Thread::SizedQueue.new(2)
    server.on(%r{/info/}) do
      slots.push(true, true)
      sleep 0.2
      slots.pop && nil
    rescue ThreadError
      [429, "Too many"]
    end
    gem "install", "@acme/tool"
    expect(installed.size).to eq 21
  end

  %w[util @acme/util].permutation.each do |first, second|
    it "leaves one whole gem with a true record when #{second} is installed during #{first}" do
      %w[util @acme/util].each { |id| publish id }
      write "slow.rb", <<~RUBY
        require "rubygems/installer"
        Gem::Installer.prepend(Module.new do
          def extract_files
            super
            pid = spawn({ "RUBYOPT" => nil }, "gem", "install", "#{second}")
            Process.detach(pid).then { |other| at_exit { other.join } && other.join(3) }
          end
        end)
      RUBY
      gem "install", first, with: { "RUBYOPT" => "-r#{path("slow.rb")}" }
      expect([loaded("util"), gem("namespaced", "list").include?("@acme")]).to eq [["#{first} 1.0.0"], first != "util"]
    end
  end
end
