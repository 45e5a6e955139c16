# frozen_string_literal: true

require "etc"
require "forwardable"
require "open3"
require "rubygems/installer"
require_relative "gem_server"
require_relative "lockfile_edit"
require_relative "patch_removal"
require_relative "type_checks"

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
                   :attempt, :run, :gem, :bundle, :installed, :loaded, :bundled, :another_server, :package, :yank

    # The output of a command that must fail, with no backtrace.
    def refusal(*command, **options)
      result = attempt(*command, **options)
      expect(result.status).not_to be_success, "expected `#{command.join(" ")}` to fail:\n#{result.output}"
      expect(result.output).not_to match(/\.rb:\d+:in /)
      result.output.gsub(/\s+/, " ")
    end

    # Another machine with the same server and this project's +files+, but without the plugin.
    def teammate(files = %w[Gemfile Gemfile.lock vendor])
      Machine.open(server:) do |other|
        FileUtils.cp_r(files.map { |file| path(file) }.select { |file| File.exist?(file) }, other.path("."))
        own = machine
        @machine = other
        yield
      ensure
        @machine = own
      end
    end

    # A gem as `gem build` writes it, with +list+ in its metadata.
    def publish_marked(id, version, list)
      publish(id, version, "namespaced-gem" => ">= 0.1.0") { |spec| spec.metadata["namespaced_dependencies"] = list }
    end

    # @acme/tool needs plain `part`, which @acme has, and @dry/core. The default source has a stranger's of each.
    def publish_family
      publish "@acme/tool", "1.0.0", "part" => ">= 0", "@dry/core" => ">= 0"
      %w[@acme/part @dry/core].each { |id| publish id }
      %w[tool part core].each { |name| publish name, "9.0.0" }
    end

    def family = ["@acme/part 1.0.0", "@dry/core 1.0.0", "@acme/tool 1.0.0"]

    # Puts a gem into another section of the lockfile, as a person might.
    def relock(name, place, version)
      write("Gemfile.lock", LockfileEdit.move(lockfile, name, "#{url}#{place}", version))
    end

    def lockfile = read("Gemfile.lock")

    # The gems of the lockfile's GEM sections, by the path of each section's remote.
    def locked(text = lockfile)
      text.scan(%r{^GEM\n  remote: \S+?//[^/]+(\S*)\n  specs:\n((?: {4}.*\n)*)})
          .to_h.transform_values { |specs| specs.scan(/^ {4}(\S+) \((.*)\)/).map { |pair| pair.join("-") } }
    end

    def loads_new_plugins? = Gem::Installer.private_method_defined?(:load_plugin)
    def cooldown? = bundler_version >= Gem::Version.new("4.0.13")
    def bundler_version = Gem::Specification.find_by_name("bundler", *ENV["BUNDLER_VERSION"]).version
  end

  # A machine that is given a +server+ shares it with another.
  def self.open(server: nil)
    Dir.mktmpdir("machine") do |directory|
      machine = new(File.realpath(directory), server)
      yield machine
    ensure
      machine&.stop
    end
  end

  def self.version = File.read("#{ROOT}/lib/namespaced/gem.rb")[/VERSION = "(.+)"/, 1]

  def self.package(platform = Gem::Platform.local)
    name = ["namespaced-gem", version, platform&.to_s].compact.join("-")
    path = File.expand_path("#{ENV.fetch("PACKAGE_DIR", "pkg")}/#{name}.gem", ROOT)
    platform && ENV.key?("WITHOUT_PATCH") ? @package ||= PatchRemoval.package(path, ENV.fetch("WITHOUT_PATCH")) : path
  end

  def self.template
    @template ||= begin
      directory = File.realpath(Dir.mktmpdir("machine"))
      at_exit { FileUtils.rm_rf(directory) }
      template = new(directory)
      template.gem "install", "--local", package
      template.gem "namespaced", "enable"
      template
    end
  end

  # Where this machine's own Rust is, for a build from source. Optimising would double that build's time.
  def self.rust
    home = Etc.getpwuid.dir
    usual = { "CARGO_HOME" => "#{home}/.cargo", "RUSTUP_HOME" => "#{home}/.rustup" }
    quick = { "CARGO_NET_OFFLINE" => "true", "CARGO_PROFILE_RELEASE_OPT_LEVEL" => "0",
              "CARGO_PROFILE_RELEASE_LTO" => "off" }
    usual.merge(ENV.slice(*usual.keys), quick)
  end

  attr_reader :server, :env

  def initialize(directory, server = nil)
    @directory = directory
    @servers = []
    @server = server || another_server
    @env = { "PATH" => ENV.fetch("PATH"), "LANG" => "C.UTF-8", "HOME" => path("../home"), "TMPDIR" => path("../tmp"),
             "GEM_HOME" => path("../gems"), "RUBYLIB" => path("../site"), "NAMESPACED_GEM_SITE_DIR" => path("../site"),
             "NAMESPACED_GEM_SERVER" => url, "BUNDLE_SILENCE_ROOT_WARNING" => "1",
             # A request to anywhere else ends at the loopback server.
             "http_proxy" => url, "https_proxy" => url, "no_proxy" => "127.0.0.1",
             **ENV.slice("BUNDLER_VERSION"), **(TypeChecks.on? ? TypeChecks.variables : {}) }
    FileUtils.mkdir_p([path("."), path("../site"), path("../tmp")])
    write "../home/.gemrc", "gem: --no-document\n:sources:\n- #{url}/\n"
  end

  def stop = @servers.each(&:stop)
  def another_server(**options) = GemServer.new(**options).tap { |server| @servers << server }
  def url = server.url
  def publish(...) = server.publish(...)
  def yank(...) = server.yank(...)
  def package = Machine.package

  # Installing takes a second, so it is done once and the result is copied.
  def install_plugin
    template = Machine.template
    %w[../gems ../site].each { |folder| FileUtils.cp_r("#{template.path(folder)}/.", path(folder)) }
    Dir[path("../{gems/plugins/namespaced-gem_plugin,site/rubygems/defaults/*}.rb")].each do |file|
      File.write(file, File.read(file).gsub(template.path(".."), path("..")))
    end
  end

  # A file of the installed plugin.
  def plugin_file(name) = Dir[path("../gems/gems/namespaced-gem-#{Machine.version}*/lib/namespaced/gem/#{name}")].first

  # Runs the block as if the plugin had never been installed.
  def without_plugin
    files = Dir[path("../{gems/plugins/*,site/rubygems/defaults/*}.rb")]
    files.each { |file| File.rename(file, "#{file}.off") }
    yield
  ensure
    files.each { |file| File.rename("#{file}.off", file) }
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
    files = Dir.glob("*.gemspec", base: path("#{home}/specifications"))
    files.grep_v(/\Anamespaced-gem-/).map { |file| File.basename(file, ".*") }.sort
  end

  # What requiring prints in a Ruby that has no part of the plugin loaded.
  def loaded(name) = run("ruby", "-e", "require #{name.dump}", with: { "RUBYLIB" => nil }).lines(chomp: true)
  def bundled(code = "Bundler.require") = bundle("exec", "ruby", "-e", code).lines(chomp: true)
end
