# frozen_string_literal: true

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
    expect(gem("namespaced", "verify", "--help")).to include("--local").and(satisfy { !_1.include?("--vendor") })
    [%w[list --check], %w[export --vendor], %w[init --json], %w[enable --bundle]].each do |command, option|
      expect(refusal("gem", "namespaced", command, option)).to include(option, "gem namespaced #{command} --help")
    end
  end
end
