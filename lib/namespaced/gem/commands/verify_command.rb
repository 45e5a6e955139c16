# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced verify`.
    class VerifyCommand < Subcommand
      def initialize
        super("verify", "Audit this project's lockfile; exit with 1 on a finding",
              json: ["--json", "Print JSON"], local: ["--local", "Use no network, and say what was not checked"])
      end

      # Whether the lockfile has passed. Without the network, what could not be checked is only reported.
      def run
        local = options[:local]
        findings, unchecked = EmbeddedBundler.run do
          verification = Verification.new(EmbeddedBundler.locked_watch, local:)
          [verification.findings, verification.unchecked]
        end
        passed = findings.empty? && (local || unchecked.empty?)
        options[:json] ? report_json(passed, findings, unchecked) : say_text(findings, unchecked)
        passed
      end

      private

      def say_text(findings, unchecked)
        findings.map(&:to_s).uniq.each { |finding| say "#{finding}\n\n" }
        unchecked.each { |line| say "Not checked: #{line}" }
        return if findings.any?

        return say "Nothing wrong was found in the rest." if unchecked.any?

        say "Every locked gem is the one that its name means."
      end

      def report_json(passed, findings, unchecked)
        entries = findings.map do |it|
          { name: it.name, asker: it.asker, wanted: it.wanted.label(it.name), locked: it.chosen&.label(it.name),
            problem: it.problem, fix: it.fix }
        end
        require "json"
        say JSON.pretty_generate({ ok: passed, findings: entries.uniq, unchecked: })
      end
    end
  end
end
