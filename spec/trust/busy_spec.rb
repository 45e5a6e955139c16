# frozen_string_literal: true

RSpec.describe "A server that allows one request at a time" do
  with_both_tools do
    it "serves a gem with many dependencies, in its namespace and outside it" do
      ids = Array.new(12) { |n| "#{"@acme/" if n.even?}part#{n}" }.each { |id| publish id }
      publish("@acme/tool", "1.0.0", ids.to_h { |id| [File.basename(id), ">= 0"] })
      slots = Thread::SizedQueue.new(1)
      server.on(%r{/@acme/info/}) do
        slots.push(true, true)
        sleep 0.1
        slots.pop && nil
      rescue ThreadError
        [429, "Too many"]
      end
      install "@acme/tool"
      expect(installed.size).to eq 13
    end
  end
end
