# frozen_string_literal: true

require "digest"

module Bench
  # An application of about 175 gems, one of them namespaced, on an index with years of releases.
  class Application < Group
    GEMS = %w[rails puma pg sidekiq rspec-rails rubocop rubocop-rails capybara selenium-webdriver factory_bot_rails
              faker pry-byebug simplecov pundit jbuilder haml sass-rails lograge faraday octokit graphql searchkick
              prawn redis dotenv-rails brakeman guard-rspec timecop resque typhoeus].freeze

    def run
      serve(ENV["INDEX_ARCHIVE"] ? unpack(ENV["INDEX_ARCHIVE"]) : GeneratedIndex.new(GEMS).files)
      machine.publish "@acme/util"
      lines = GEMS.map { |name| "gem #{name.dump}\n" }.join
      machine.gemfile "#{lines}gem '@acme/util'", "ours/Gemfile"
      machine.gemfile "#{lines}source('#{machine.url}/@acme') { gem 'util' }", "stock/Gemfile"
      machine.server.delay = 0.05
      compare "cold bundle lock", %w[lock], cold: true
      compare "bundle lock --update", %w[lock --update]
      compare "bundle lock --update rails", %w[lock --update rails]
      abort "The lockfiles differ." unless machine.read("ours/Gemfile.lock") == machine.read("stock/Gemfile.lock")
    end

    private

    def compare(title, arguments, cold: false)
      requests = {}
      peaks = {}
      sides = %w[ours stock].map do |side|
        lambda do
          FileUtils.rm_rf([machine.path("#{side}/Gemfile.lock"), machine.path("#{side}/home")]) if cold
          machine.server.requests.clear
          time = seconds { machine.bundle(*arguments, chdir: machine.path(side), with: settings(side)) }
          requests[side] = machine.server.requests.size
          peaks[side] = machine.read("#{side}/peak").to_i / 1024.0
          time
        end
      end
      row title, *medians(*sides), "s", 1.05
      row "  requests", *requests.values, ""
      row "  peak memory", *peaks.values, "MiB", 1.3
    end

    def settings(side)
      home = FileUtils.mkdir_p(machine.path("#{side}/home")).first
      { "HOME" => home, **noting_peak, **(side == "stock" ? stock : {}) }
    end

    def unpack(archive)
      machine.run "tar", "-xf", File.expand_path(archive)
      Dir.children(machine.path("info")).sort.to_h { |name| [name, File.binread(machine.path("info/#{name}"))] }
    end

    def serve(infos)
      lines = infos.map { |name, text| "#{name} #{text.scan(/^\d\S*/).join(",")} #{Digest::MD5.hexdigest(text)}\n" }
      files = infos.transform_keys { |name| "/info/#{name}" }
      files["/versions"] = "created_at: 2026-06-01T00:00:00Z\n---\n#{lines.join}"
      machine.server.on(%r{\A/(info|versions)}) { |_, request| machine.server.usual(files[request.path], request) }
    end
  end
end
