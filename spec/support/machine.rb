# frozen_string_literal: true

require "forwardable"
require "open3"
require_relative "gem_server"

# One user's machine: a scratch home, gem home, site directory and project, with a loopback
# server as both the gem source and the default server.
class Machine
  ROOT = File.expand_path("../..", __dir__)
  Result = Struct.new(:output, :status)
  CommandFailed = Class.new(StandardError)

  # What examples tagged :machine can call.
  module Helpers
    extend Forwardable

    attr_reader :machine

    def_delegators :machine, :server, :url, :publish, :env, :path, :write, :read, :gemfile, :project, :git_commit,
                   :attempt, :run, :gem, :bundle, :installed, :loaded, :bundled, :another_server, :package

    # The output of a command that must fail, with no backtrace.
    def refusal(*command, **options)
      result = attempt(*command, **options)
      expect(result.status).not_to be_success, "expected `#{command.join(" ")}` to fail:\n#{result.output}"
      expect(result.output).not_to match(/\.rb:\d+:in /)
      result.output.gsub(/\s+/, " ")
    end

    def lockfile = read("Gemfile.lock")

    # The gems of the lockfile's GEM sections, by the path of each section's remote.
    def locked(text = lockfile)
      text.scan(%r{^GEM\n  remote: \S+?//[^/]+(\S*)\n  specs:\n((?: {4}.*\n)*)})
          .to_h.transform_values { |specs| specs.scan(/^ {4}(\S+) \((.*)\)/).map { |pair| pair.join("-") } }
    end

    def loads_new_plugins? = Gem::Version.new(Gem::VERSION) >= Gem::Version.new("3.5")
    def bundler_version = Gem::Specification.find_by_name("bundler").version
  end

  def self.open
    Dir.mktmpdir("machine") do |directory|
      machine = new(File.realpath(directory))
      yield machine
    ensure
      machine&.stop
    end
  end

  def self.package(platform = Gem::Platform.local)
    version = File.read("#{ROOT}/lib/namespaced/gem/base.rb")[/VERSION = "(.+)"/, 1]
    File.expand_path(
      "#{ENV.fetch("PACKAGE_DIR", "pkg")}/#{["namespaced-gem", version, platform&.to_s].compact.join("-")}.gem", ROOT
    )
  end

  attr_reader :server, :env

  def initialize(directory)
    @directory = directory
    @servers = []
    @server = another_server
    @env = { "PATH" => ENV.fetch("PATH"), "LANG" => "C.UTF-8", "HOME" => path("../home"), "TMPDIR" => path("../tmp"),
             "GEM_HOME" => path("../gems"), "RUBYLIB" => path("../site"), "NAMESPACED_GEM_SITE_DIR" => path("../site"),
             "NAMESPACED_GEM_SERVER" => url, "BUNDLE_SILENCE_ROOT_WARNING" => "1",
             # An https request to anywhere else ends at the loopback server.
             "https_proxy" => url, "no_proxy" => "127.0.0.1" }
    FileUtils.mkdir_p([path("."), path("../site"), path("../tmp")])
    write "../home/.gemrc", "gem: --no-document\n:sources:\n- #{url}/\n"
  end

  def stop = @servers.each(&:stop)
  def another_server(**options) = GemServer.new(**options).tap { |server| @servers << server }
  def url = server.url
  def publish(...) = server.publish(...)
  def package = Machine.package

  def install_plugin
    gem "install", "--local", package
    gem "namespaced", "enable" if Dir.empty?(env["NAMESPACED_GEM_SITE_DIR"])
  end

  # Paths are relative to the project, which is where commands run.
  def path(name) = File.expand_path(name, "#{@directory}/app")
  def read(name) = File.read(path(name))

  def write(name, text)
    FileUtils.mkdir_p(File.dirname(path(name)))
    File.binwrite(path(name), text)
  end

  def gemfile(body, name = "Gemfile") = write(name, "source #{url.dump}\n#{body}\n")

  # The source tree of a gem that requires +requires+ and prints "NAME local".
  def project(directory, name, gemspec_lines = "", requires: [])
    write "#{directory}/lib/#{name}.rb", FixtureGem.library(requires, "#{name} local")
    write "#{directory}/#{name}.gemspec", <<~RUBY
      Gem::Specification.new("#{name}", "1.0.0") do |spec|
        spec.summary = "The #{name} gem"
        spec.author = "fixture"
        spec.files = ["lib/#{name}.rb"]
        #{gemspec_lines}
      end
    RUBY
  end

  def git_commit(directory)
    [%w[init -q], %w[add -A], %w[-c user.name=fixture -c user.email=fixture@example.com commit -qm fixture]]
      .each { |arguments| run "git", "-C", directory, *arguments }
  end

  def attempt(*command, with: {}, **options)
    output, status = Open3.capture2e(env.merge(with), "timeout", "600", *command,
                                     chdir: path("."), unsetenv_others: true, **options)
    Result.new(output.force_encoding("UTF-8").scrub, status)
  end

  def start(*command, **options) = Process.spawn(env, *command, chdir: path("."), unsetenv_others: true, **options)

  def run(*command, **options)
    result = attempt(*command, **options)
    raise CommandFailed, "`#{command.join(" ")}` failed:\n#{result.output}" unless result.status.success?

    result.output
  end

  def gem(...) = run("gem", ...)
  def bundle(...) = run("bundle", ...)

  def installed(home = "../gems")
    Dir.glob("*.gemspec", base: path("#{home}/specifications")).grep_v(/\Anamespaced-gem-/).map do |f|
      File.basename(f, ".*")
    end.sort
  end

  # What requiring prints in a Ruby that has no part of the plugin loaded.
  def loaded(name) = run("ruby", "-e", "require #{name.dump}", with: { "RUBYLIB" => nil }).lines(chomp: true)
  def bundled(code = "Bundler.require") = bundle("exec", "ruby", "-e", code).lines(chomp: true)
end
