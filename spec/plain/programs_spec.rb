# frozen_string_literal: true

RSpec.describe "A plain program", :machine do
  let(:odd) { "caf\xE9.txt".b }

  # The exit status and the output, with the plugin and without.
  def both(*command) = [attempt(*command), machine.without_plugin { attempt(*command) }].map(&:to_a)

  def expect_as_stock(*command)
    ours, stock = both(*command).map { |output, status| [output.gsub(/^\s.*:\d+:in .*\n/, ""), status.exitstatus] }
    expect(ours).to eq stock
  end

  before do
    publish "rack"
    gemfile "gem 'rack'"
    bundle "install"
  end

  it "takes an argument that is not UTF-8" do
    write "program", "require 'bundler/setup'\nrequire 'rack'\n"
    [%w[ruby program], %w[bundle exec rack], %w[gem contents rack --spec-dir], %w[gem build]].each do |command|
      expect_as_stock(*command, odd)
    end
  end

  it "runs in a working folder that is gone", :without_rbs do
    env["BUNDLE_GEMFILE"] = path("Gemfile")
    ["gem list rack", "gem install rack", "gem outdated", "bundle exec rack", "bundle install",
     "ruby -rbundler/setup -rrack -e1"].each do |line|
      expect_as_stock "sh", "-c", "mkdir ../gone && cd ../gone && rmdir ../gone && #{line}"
    end
  end
end
