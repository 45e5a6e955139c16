# frozen_string_literal: true

require "pty"

RSpec.describe "gem namespaced on a terminal", :machine do
  def on_terminal(*arguments, with: {})
    output = +""
    PTY.spawn(env.merge(with), "gem", "namespaced", *arguments, chdir: path("."),
                                                                unsetenv_others: true) do |reader, _, pid|
      loop { output << reader.readpartial(4096) }
    rescue Errno::EIO, EOFError
      Process.wait(pid)
    end
    output
  end

  before do
    publish_family
    gemfile 'gem "@acme/tool"'
    bundle "lock"
  end

  it "has colour in doctor and verify, unless NO_COLOR is set or the output goes elsewhere" do
    expect([on_terminal("doctor"), on_terminal("verify")]).to match [/\e\[32mok/, /\e\[32mEvery locked gem/]
    plain = %w[doctor verify].flat_map { [on_terminal(_1, with: { "NO_COLOR" => "1" }), gem("namespaced", _1)] }
    expect(plain.join).not_to match(/\e\[\d+m/)
    relock "part", "", "9.0.0"
    expect(on_terminal("verify")).to match(/\e\[31m.*keeps part from the default source/)
  end

  %w[verify doctor init].each do |command|
    it "shows progress while #{command} waits, and asks the namespaces side by side" do
      gemfile "gem '@acme/tool'\ngem '@dry/core'"
      bundle "lock"
      FileUtils.rm_rf(Dir[path("../home/.{bundle,cache,local}")])
      arrivals = Queue.new
      server.on(%r{/@(acme|dry)/}) do |_, request|
        arrivals << request.path[/@\w+/]
        sleep 1.2 if arrivals.size <= 4
        arrivals << :answered
        nil
      end
      expect(on_terminal(command)).to match(/\.\.\. 1 s/)
      expect(Array.new(arrivals.size) { arrivals.pop }.take_while { _1 != :answered }).to include("@acme", "@dry")
    end
  end
end
