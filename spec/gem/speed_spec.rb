# frozen_string_literal: true

require "pty"

# What makes installs quick, counted rather than timed.
RSpec.describe "Fetching" do
  with_both_tools do
    before do
      names = Array.new(12) { |n| "part#{n}" }
      names.each_with_index { |name, n| publish(n.even? ? "@acme/#{name}" : name) }
      publish("@acme/tool", "1.0.0", names.to_h { |name| [name, ">= 0"] })
    end

    it "prints the same output whichever answer comes first" do
      outputs = [/part[0-4]/, /part[5-9]/].map do |slow|
        FileUtils.rm_rf([path("Gemfile.lock"), *Dir[path("../gems/*/{part,tool}*")]])
        server.reset
        server.on(slow) { sleep(0.1) && nil }
        install "@acme/tool", with: { "BUNDLE_JOBS" => "1" }
      end
      expect(outputs.first).to eq outputs.last
    end

    it "stops on Ctrl-C while the server is silent" do
      asked = Queue.new
      server.on(/\.gem\z/) { (asked << true) && sleep }
      pid = machine.start(*install_command("@acme/tool"), out: File::NULL, err: File::NULL)
      asked.pop
      Process.kill("INT", pid)
      expect(Process.wait2(pid).last).not_to be_success
      expect(installed + Dir.children(path("../tmp"))).to be_empty
    end

    only_with "gem" do
      it "is concurrent, bounded by the setting, on kept-alive connections, with each file asked for once" do
        (1..11).step(2) { |n| publish "@acme/part#{n}" }
        server.delay = 0.05
        install "@acme/tool", with: { "NAMESPACED_GEM_CONNECTIONS" => "3" }
        expect([server.most_at_once, server.connections]).to eq [3, 3]
        expect(server.paths).to eq server.paths.uniq.grep_v(/versions/)
      end

      it "sends only conditional requests for index files that it has" do
        install "@acme/tool"
        FileUtils.rm_f(path("Gemfile.lock"))
        server.requests.clear
        install "@acme/tool"
        unconditional = server.requests.reject { |request| request.headers["if-none-match"] }.map(&:path)
        absent = (1..11).step(2).map { |n| "/@acme/info/part#{n}" }
        expect(server.paths).to include "/@acme/info/tool"
        expect(unconditional.grep(/@acme/) - absent).to be_empty
      end

      it "goes on when the server drops each connection at its second request" do
        used = {}.compare_by_identity
        server.on(/@acme/) { used.key?(Thread.current) ? raise(IOError) : used[Thread.current] = nil }
        install "@acme/tool"
        expect([installed.include?("tool-1.0.0"), server.paths(/@acme/).size]).to match [true, be > used.size]
      end

      it "shows the progress of a slow download on a terminal" do
        server.on(/part0.*gem/) do |body|
          halves = Enumerator.new do |out|
            (out << body[0, body.size / 2]) && sleep(1) && (out << body[(body.size / 2)..])
          end
          [200, halves, { "Content-Length" => body.bytesize }]
        end
        terminal, screen = PTY.open
        pid = machine.start(*install_command("@acme/tool"), out: screen, err: screen)
        Process.wait(pid)
        expect(terminal.readpartial(65_536)).to include "Fetching part0-1.0.0.gem", "(50%)"
      end
    end
  end
end
