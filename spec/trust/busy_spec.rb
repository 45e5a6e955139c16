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
end
