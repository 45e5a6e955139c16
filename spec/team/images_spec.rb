# frozen_string_literal: true

RSpec.describe "The page on images", :machine do
  include TeamProject

  let(:page) { File.read("#{Machine::ROOT}/docs/images.md", encoding: "UTF-8") }

  def blocks(language) = page.scan(/^```#{language}\n(.*?)^```/m).flatten

  # Each stage has a scratch folder for its root, and this machine's Ruby. Gives the last command's output.
  def build(dockerfile)
    context = path(".")
    dockerfile.split(/^(?=FROM )/).each_with_index.map do |stage, number|
      @root = path("../stage#{number}")
      @directory = FileUtils.mkdir_p(@root).first
      home = "#{@root}/usr/local/bundle"
      @variables = { "GEM_HOME" => home, "BUNDLE_APP_CONFIG" => home, "HOME" => @root,
                     "RUBYLIB" => "#{@root}/site", "NAMESPACED_GEM_SITE_DIR" => "#{@root}/site" }
      stage.lines.grep(/\S/).map { |line| follow(*line.chomp.split(" ", 2), context) }.last
    end.last
  end

  def follow(instruction, text, context)
    rooted = text.gsub(%r{(?<=\A|[ =])/}) { "#{@root}/" }
    case instruction
    when "WORKDIR" then @directory = FileUtils.mkdir_p(rooted).first
    when "ENV" then @variables.update(rooted.split.to_h { |pair| pair.split("=") })
    when "COPY" then copy(text.split, File.expand_path(rooted.split.last, @directory), context)
    when "RUN" then run("sh", "-c", rooted, with: @variables, chdir: @directory)
    when "CMD" then run(*JSON.parse(text), with: @variables, chdir: @directory)
    end
  end

  def copy(words, target, context)
    base = words.first == "--from=build" ? path("../stage0") : context
    sources = Dir[*words[..-2].grep_v(/\A--/).map { |word| File.join(base, word) }]
    FileUtils.cp_r(sources.map { File.directory?(_1) ? "#{_1}/." : _1 }, FileUtils.mkdir_p(target).first)
  end

  before do
    require "json"
    publish("puma") { |_, files| files["lib/puma.rb"] = FixtureGem.library(%w[tool], "puma 1.0.0") }
    publish "rake", "99.0.0"
    commit_project "gem 'puma'\ngem 'rake'"
  end

  it "has a Dockerfile whose second stage runs" do
    in_clone { expect(build(blocks("dockerfile").first).lines(chomp: true)).to eq [*family, "puma 1.0.0"] }
  end

  it "has one that serves any project" do
    FileUtils.cp(package, path(blocks("dockerfile").last[/^COPY (\S+)/, 1]))
    gemfile 'gem "@acme/tool"'
    build(blocks("dockerfile").last)
    bundle "install", with: @variables
    expect(bundle("exec", "tool", with: @variables).lines(chomp: true)).to eq family
  end

  # It wants credentials, and has the plugin.
  def start_private_server
    another_server.tap do |own|
      own.publish "private/auth"
      own.add nil, File.binread(package)
      own.on(//) do |_, request|
        [401, ""] unless request.headers["authorization"] == "Basic #{["ci:token"].pack("m0")}"
      end
    end
  end

  it "has commands that run on a fresh machine, for a project with a private server" do
    own = start_private_server
    credentials = { "BUNDLE_127__0__0__1" => "ci:token" }
    write "Gemfile", "#{read("Gemfile")}gem '@corp/auth'\n"
    gem "namespaced", "init", "--namespace", "@corp", "--at", "#{own.url}/private", with: credentials
    commands = blocks("yaml").join.scan(/- run: (.*)/).flatten + blocks("sh").join.lines
    commands[0] = commands[0].sub(/https:.*/, own.url.sub("//", "//$BUNDLE_127__0__0__1@"))
    in_clone("BUNDLE_FROZEN" => "true", **credentials) do
      output = commands.map { |command| run("sh", "-c", command) }.join
      expect(output).to include("Every locked gem", "ok    native library", '"purl": "pkg:gem/tool@1.0.0?')
    end
  end
end
