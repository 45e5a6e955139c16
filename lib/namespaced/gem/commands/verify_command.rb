# frozen_string_literal: true

module Namespaced::Gem
  module Commands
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
          verification = EmbeddedBundler.locked_parts.verification(local:)
          [verification.findings, verification.unchecked]
        end
        passed = findings.empty? && (local || unchecked.empty?)
        say Native::Finding.report(passed, findings, unchecked, options[:json])
        passed
      end
    end
  end
end
