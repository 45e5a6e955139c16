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
        findings, unchecked, gaps = terminal.waiting("Asking the gem sources") { verify }
        passed = findings.empty? && (options[:local] || (unchecked.empty? && gaps.empty?))
        report = Native::Finding.report(passed, findings, unchecked, gaps, options[:json])
        say options[:json] ? report : painted(Spelling.as_written(report), passed)
        passed
      end

      private

      def examples = ["", "--local", "--json"]

      def verify
        EmbeddedBundler.run do
          verification = EmbeddedBundler.locked_parts.verification(local: options[:local])
          [verification.findings, verification.unchecked, verification.gaps]
        end
      end

      # The first line of each finding says what is wrong, and the last line of a pass says so.
      def painted(report, passed)
        report = report.gsub(/^Not checked:/) { |words| terminal.paint(words, :yellow) }
        return report.sub(/^.*$(?=\n\z)/) { |line| terminal.paint(line, :green) } if passed

        report.gsub(/(?:\A|(?<=\n\n))(?=.*(?:\n.+)*\n\n).+/) { |line| terminal.paint(line, :red) }
      end
    end
  end
end
