# frozen_string_literal: true

RSpec.describe "JRuby, which cannot run the plugin", :machine do
  include TeamProject

  it "installs, loads and updates a project with a section" do
    skip "this machine has no JRuby" unless attempt("sh", "-c", "command -v jruby").status.success?
    commit_project ""
    bundle "lock", "--add-platform", "java"
    in_clone do
      jruby = ->(*arguments) { run("jruby", "--dev", *arguments) }
      bundler = ["-e", "load Gem.activate_bin_path('bundler', 'bundle')", "--"]
      jruby.call(*bundler, "install")
      jruby.call(*bundler, "update", "--all")
      expect(jruby.call("-rbundler/setup", "-e", "require 'tool'").lines(chomp: true).last(3)).to eq family
    end
  end
end
