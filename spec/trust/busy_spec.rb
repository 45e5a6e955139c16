# frozen_string_literal: true

RSpec.describe "A server that allows one request at a time" do
  def allow_one_at_a_time(paths)
    slots = Thread::SizedQueue.new(1)
    server.on(paths) do
      slots.push(true, true)
      sleep 0.1
      slots.pop && nil
    rescue ThreadError
      [429, "Too many"]
    end
  end

  with_both_tools do
    it "serves a gem with many dependencies, in its namespace and outside it" do
      ids = Array.new(12) { |n| "#{"@acme/" if n.even?}part#{n}" }.each { |id| publish id }
      publish("@acme/tool", "1.0.0", ids.to_h { |id| [File.basename(id), ">= 0"] })
      allow_one_at_a_time(%r{/@acme/info/})
      install "@acme/tool"
      expect(installed.size).to eq 13
    end

    it "serves a gem that needs many of its namespaces" do
      ids = Array.new(8) { |n| "@space#{n}/part#{n}" }.each { |id| publish id }
      publish("@acme/tool", "1.0.0", ids.to_h { |id| [id, ">= 0"] })
      allow_one_at_a_time(%r{/@space\d/(info/|versions)})
      install "@acme/tool"
      expect(installed.size).to eq 9
    end
  end
end

RSpec.describe "A server that is busy for a moment" do
  with_both_tools do
    before do
      publish "@acme/util", "1.0.0", "common" => ">= 0"
      publish "common"
    end

    [429, 503].product(%w[versions info/util info/common]) do |status, file|
      it "is asked again after a #{status} for #{file}" do
        busy = %r{/@acme/#{file}}
        server.on(busy) { [status, "Busy"] if server.paths(busy).one? }
        install "@acme/util"
        expect(installed).to eq %w[common-1.0.0 util-1.0.0]
      end
    end

    only_with "bundle" do
      [0, 2].each do |retries|
        it "is asked #{retries} times more with that `retry` setting" do
          server.on(%r{/@acme/info/common}) { [503, "Busy"] }
          expect(refused("@acme/util", with: { "BUNDLE_RETRY" => retries.to_s })).to include "answered 503"
          expect(server.paths(%r{/@acme/info/common}).size).to eq retries + 1
        end
      end

      it "is asked for a gem's index no more often for its being fetched ahead" do
        server.on(%r{/@acme/info/util}) { [418, "No"] }
        refused "@acme/util", with: { "BUNDLE_RETRY" => "0" }
        expect(server.paths(%r{/@acme/info/util}).size).to eq 1
      end

      it "has its own answer shown, and not that of an API which it never had" do
        server.on(%r{/@acme/versions}) { [503, "Busy"] if server.paths(%r{/@acme/versions}).one? }
        expect(refused("@acme/util", with: { "BUNDLE_RETRY" => "0" })).to include "@acme/versions answered 503"
      end

      it "is asked again for the full index, if it is a private server with no API" do
        other = another_server
        other.publish "secret"
        other.on(%r{\A/(versions|info|api)}) { [404, ""] }
        other.on(%r{\A/specs}) { [503, "Busy"] if other.paths(%r{\A/specs}).one? }
        install "pkg:gem/secret?repository_url=#{other.url}"
        expect(installed).to eq %w[secret-1.0.0]
      end
    end
  end
end
