# frozen_string_literal: true

require_relative "page"

RSpec.describe "The manual", :machine do
  let(:coop) { another_server }
  let(:company) { another_server }

  before do
    publish "rack", "3.0.0"
    publish "legacy", "1.0.0", "util" => ">= 0"
    %w[tool part core util auth log billing].each { |name| publish name, "9.0.0" }
    coop.publish "@acme/tool", "2.1.0", "part" => ">= 0", "rack" => ">= 0"
    coop.publish "@acme/report", "1.0.0", "#{coop.url}/@dry/core" => ">= 0"
    coop.publish "@other/strict", "1.0.0", "#{coop.url}/@acme/util" => ">= 0"
    coop.publish "@other/part", "2.0.0"
    %w[@acme/part @acme/util @acme/lint @other/util @dry/core @dry/types].each { |id| coop.publish id }
    company.publish "private/auth", "1.0.0", "log" => ">= 0"
    %w[private/log private/billing].each { |id| company.publish id }
    company.on(//) { |_, request| [401, ""] unless request.headers["authorization"] }
    env.update("NAMESPACED_GEM_SERVER" => coop.url, "PATH" => "#{path("../gems/bin")}:#{env["PATH"]}")
  end

  # With the loopback servers in place of the real ones.
  def local(text)
    text.gsub("https://rubygems.org", url).gsub(%r{https://(beta\.)?gem\.coop}, coop.url)
        .gsub("https://gems.example.com", company.url).gsub("gems.example.com", "127.0.0.1")
  end

  def save(file)
    name = file.name.sub("~", "../home")
    return write(name, read(name) + local(file.text)) if name.end_with?(".gemrc")

    FileUtils.rm_f(path("#{name}.lock"))
    write name, local(file.text)
  end

  def try(command)
    coop.yank "@acme/part" if command.line.start_with?("bundle lock --update")
    result = attempt("sh", "-c", local(command.line))
    expect(result.status.success?).to eq(!command.fails?), "$ #{command.line}\n#{result.output}"
    expect(result.output).to match(Manual.pattern(command.output.map { |line| local(line) }))
  end

  def follow(steps) = steps.each { |step| step.is_a?(Manual::Command) ? try(step) : save(step) }

  %w[README.md docs/applications.md docs/private-servers.md docs/authors.md docs/leaving.md].each do |page|
    it "has commands in #{page} that do what it says" do
      steps = Manual.steps(Manual.read(page))
      expect(steps).to include(an_instance_of(Manual::Command))
      follow steps
    end
  end

  Manual.read("docs/rules.md").split(/^## /).drop(1).each do |section|
    it "has a worked example for rule #{section[/.*/]}" do
      steps = Manual.steps(section)
      expect(steps).to include(an_instance_of(Manual::Command))
      follow steps
    end
  end
end

RSpec.describe "The manual's links" do
  it "lead to a page and a heading" do
    broken = Dir.glob(%w[*.md docs/*.md], base: Machine::ROOT).flat_map do |page|
      Manual.links(page).reject { |target, anchor| Manual.anchors(target).include?(anchor) }.product([page])
    end
    expect(broken).to eq []
  end
end
