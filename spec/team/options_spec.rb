# frozen_string_literal: true

require_relative "../support/system_fault"

RSpec.describe "A subcommand of gem namespaced", :machine do
  { "init" => "gem 'util'", "import" => "gem 'util', source: '%s/@acme'", "export" => "gem '@acme/util'" }
    .each do |command, line|
    it "writes nothing for #{command} --check, and prints the diff" do
      publish "@acme/util"
      gemfile line.sub("%s", url)
      files = -> { Dir[path("*")].to_h { |file| [file, File.read(file)] } }
      output = nil
      expect { output = attempt("gem", "namespaced", command, "--check") }.not_to change(&files)
      expect([output.status.exitstatus, output.output]).to match [1, /^--- .*Gemfile\n\+\+\+ .*\n@@ /]
      gem "namespaced", command
      gem "namespaced", command, "--check"
    end
  end

  it "has its own help, and refuses the options of the others" do
    expect(gem("namespaced", "verify", "--help")).to include("--local").and(satisfy { !_1.include?("--server") })
    [%w[list --check], %w[export --server], %w[init --json], %w[enable --bundle]].each do |command, option|
      expect(refusal("gem", "namespaced", command, option)).to include(option, "gem namespaced #{command} --help")
    end
  end

  { "init" => "gem '@acme/util'", "import" => "gem 'util', source: '%s/@acme'",
    "export" => "gem '@acme/util'" }.each do |command, line|
    it "changes all files or none in #{command}, whichever write fails or is interrupted" do
      skip "faults are made with glibc's loader" unless RUBY_PLATFORM.match?(/linux(-gnu)?\z/)
      publish_marked "@acme/util", "1.0.0", "#{url}/@dry/core"
      publish "@dry/core"
      gemfile line.sub("%s", url)
      files = -> { Dir.glob("**/*", File::FNM_DOTMATCH, base: path(".")).to_h { [_1, File.size(path(_1))] } }
      faulty = lambda do |step, fault|
        attempt "gem", "namespaced", command, with: SystemFault.env(path("?(*/)[!.]*([!/])"), step, fault)
      end
      (1..3).each do |step|
        expect { expect(faulty.call(step, Errno::ENOSPC).output).to include "Nothing" }.not_to change(&files)
      end
      expect(faulty.call(2, "INT").status).not_to be_success
      gem "namespaced", command, "--check"
    end
  end

  it "says so where there is no Gemfile" do
    %w[init import export].each do |command|
      expect(refusal("gem", "namespaced", command)).to include "There is no Gemfile here"
    end
  end
end
