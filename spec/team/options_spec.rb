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

  { "init --vendor" => "gem 'util'", "import --vendor" => "gem 'util', source: '%s/@acme'",
    "export" => "gem '@acme/util'" }.each do |command, line|
    it "changes all files or none in #{command}, whichever write fails or is interrupted" do
      publish_marked "@acme/util", "1.0.0", "#{url}/@dry/core"
      publish "@dry/core"
      server.add(nil, File.binread(package))
      gemfile line.sub("%s", url)
      [%w[gem namespaced init], %w[bundle lock]].each { run(*_1) } if command == "export"
      files = -> { Dir.glob("**/*", File::FNM_DOTMATCH, base: path(".")).to_h { [_1, File.size(path(_1))] } }
      faulty = lambda do |fault|
        attempt "gem", "namespaced", *command.split, with: { "RUBYOPT" => "-r#{path("../fault.rb")}", **fault }
      end
      write "../fault.rb", <<~RUBY
        File.singleton_class.prepend(Module.new do
          %i[rename delete].each do |name|
            define_method(name) do |*paths|
              counts = paths.last.to_s.match?(%r{/app/(.*/)?[^./][^/]*\\z})
              eval(ENV["FAULT"]) if counts && (@step = @step.to_i + 1) == ENV["STEP"].to_i
              super(*paths)
            end
          end
        end)
      RUBY
      %w[1 2 3].each do |step|
        expect { expect(faulty.call("STEP" => step, "FAULT" => "raise Errno::ENOSPC").output).to include "Nothing" }
          .not_to change(&files)
      end
      faulty.call("STEP" => "2", "FAULT" => "Process.kill(:INT, Process.pid); sleep 0.1")
      gem "namespaced", *command.split, "--check"
    end
  end
end
