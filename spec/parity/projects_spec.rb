# frozen_string_literal: true

RSpec.describe "A project as people have it", :machine, :slow do
  # What `bundle gem` makes, with an executable and a C extension, and its gaps filled in.
  def generate(name)
    extension = bundler_version < Gem::Version.new("2.4") ? "--ext" : "--ext=c"
    extras = %w[MIT COC CHANGELOG TEST CI LINTER BUNDLE].to_h { |extra| ["BUNDLE_GEM__#{extra}", "false"] }
    bundle "gem", name, "--exe", extension, chdir: path(".."), with: extras
    gemspec = read("../#{name}/#{name}.gemspec").gsub(/^.*(metadata\[|homepage|email).*\n/, "").gsub("TODO: ", "")
    write "../#{name}/#{name}.gemspec", gemspec
    write "../#{name}/exe/#{name}", "#!/usr/bin/env ruby\nrequire '#{name}/version'\nputs '#{name} runs'\n"
    git_commit "../#{name}"
  end

  # The block is given both sides of a project with those lines in its Gemfile.
  def side_by_side(body)
    Machine.open(server:) do |stock|
      both = SideBySide.new(machine, stock)
      both.machines.zip(lines) do |side, line|
        side.env["BUNDLE_JOBS"] = "1"
        side.gemfile "#{body}\n#{line}"
      end
      yield both
    end
  end

  def compare(both, *commands)
    commands.each do |command|
      ours, stock = both.outcomes(*command.split)
      expect(stock[:status]).to eq(0), "stock `#{command}` has failed:\n#{stock[:output].join("\n")}"
      differing = (ours.keys | stock.keys).reject { |key| ours[key] == stock[key] }
      expect([command, ours.slice(*differing)]).to eq [command, stock.slice(*differing)]
    end
  end

  before do
    publish "@acme/util", "1.0.0", "common" => ">= 0", "part" => ">= 0"
    %w[@acme/part common lint plain].each { |id| publish id }
  end

  { "with the plugin only installed" => false,
    "with one URI name, against the equal block" => true }.each do |how, named|
    context how do
      let(:lines) { named ? ["gem '@acme/util'", "source('#{url}/@acme') { gem 'util' }"] : ["gem 'plain'"] * 2 }

      it "develops a gem from `bundle gem`" do
        generate "own"
        side_by_side("gemspec") do |both|
          both.machines.each { |side| FileUtils.cp_r(Dir[path("../own/{.git,exe,ext,lib,*.gemspec}")], side.path(".")) }
          compare both, "bundle install", "bundle exec own", "bundle binstubs own", "bin/own", "bundle update --all"
        end
      end

      it "uses a git gem with an extension, a path gem and groups" do
        %w[far near].each { |name| generate name }
        body = "gem 'far', git: '#{path("../far")}'\ngem 'near', path: '#{path("../near")}/'\ngem 'lint', group: :test"
        side_by_side(body) do |both|
          compare both, "bundle config set --local without test", "bundle install", "bundle exec far",
                  "bundle exec ruby -e require('far')", "bundle config unset without", "bundle install", "bundle list",
                  "bundle binstubs --all", "bin/near", "bundle check", "bundle outdated", "bundle pristine lint"
        end
      end

      it "installs a standalone bundle from vendor/cache" do
        side_by_side("gem 'lint'") do |both|
          compare both, "bundle config set --local path vendor/bundle", "bundle cache --no-install",
                  "bundle install --local --standalone", "ruby -r./vendor/bundle/bundler/setup -rlint -e 1",
                  "bundle remove lint", "bundle install", "bundle clean"
        end
      end

      it "runs a script with bundler/inline" do
        side_by_side("") do |both|
          both.machines.each do
            _1.write "../script.rb", "require 'bundler/inline'\ngemfile(true) do\n#{_1.read("Gemfile")}end"
          end
          compare both, "ruby ../script.rb", "ruby ../script.rb"
        end
      end

      it "has a Bundler plugin" do
        hook = "Bundler::Plugin.add_hook('after-install') { |it| puts \"after \#{it.name}\" }"
        publish("helper") { |_, files| files["plugins.rb"] = hook }
        side_by_side("plugin 'helper'") { |both| compare both, "bundle install", "bundle plugin list", "bundle lock" }
      end
    end
  end
end
