# frozen_string_literal: true

# Gets the release of namespaced-gem that the Gemfile pins, and loads it. It runs no download whose SHA-256 is not in
# the Gemfile. `gem namespaced init` writes this file: commit it, and do not edit it.
#
# Where only the bundle has the plugin, its commands are here too: ruby Gemfile.namespaced doctor
class NamespacedGemBootstrap
  NAME = "namespaced-gem"
  FILE = File.expand_path(__FILE__)
  ABI = RUBY_VERSION[/\A\d+\.\d+/]
  OWNED = "\n# Installed by this machine's owner.\n"
  WHOLE = /^__END__.*^class NamespacedGemFetcher.*^end\s*\z/m
  LIBRARY = "namespaced/gem/#{ABI}/namespaced_gem.#{RbConfig::CONFIG["DLEXT"]}".freeze

  class << self
    # That of the first Gemfile that this process has read. It also serves those which that one evaluates.
    attr_accessor :current
  end

  attr_reader :version

  def initialize(_gemfile, root, version, source)
    @version = version
    @source = source
    @root = File.expand_path(root || ".")
  end

  # +checksums+ has the SHA-256 of each package, by platform.
  def load(checksums)
    return if self.class.current

    self.class.current = self
    @checksums = checksums
    running = Gem::Version.new(Namespaced::Gem::VERSION) if defined?(Namespaced::Gem::ROOT)
    return if running && defined?(Gem::GemRunner)
    return carry if running && running >= Gem::Version.new(@version)

    start(bundled_copy || owners_copy&.tap { carry } || install)
    return if Gem::Version.new(Namespaced::Gem::VERSION) >= Gem::Version.new(@version)

    stop "#{NAME} #{running} was loaded before this Gemfile, which pins #{@version}. Set BUNDLE_GEMFILE to this " \
         "Gemfile, or run `gem namespaced disable`."
  end

  # Puts this machine's packages, or those for every platform, into +directory+. False if that has failed.
  def cache(directory, all_platforms)
    wanted = all_platforms ? packages(@checksums.keys) : own_packages.first(1)
    wanted.all? { |file, sum| File.file?("#{directory}/#{file}") || fetch({ file => sum }, cache: directory.to_s) }
  end

  private

  def start(folder)
    require "#{folder}/plugins.rb"
    Namespaced::Gem::Seams
  rescue ScriptError, NameError
    stop "#{folder} is damaged. Run `bundle install`, which unpacks the pinned #{NAME} anew."
  end

  # An older Bundler would report `exit` as a fault in the Gemfile, with a backtrace.
  def stop(*message)
    warn(*message)
    $stdout.flush
    Bundler::VERSION < "2.6" ? exit!(5) : exit(5)
  end

  def packages(platforms)
    platforms.to_h { |name| ["#{NAME}-#{@version}#{"-#{name}" unless name == "ruby"}.gem", @checksums[name]] }
  end

  # The precompiled one comes first, whatever `force_ruby_platform` says, because the other needs Rust.
  def own_packages
    local = Gem::Platform.local.to_a.first(2)
    precompiled = (@checksums.keys - ["ruby"]).select do |name|
      Gem::Platform.new(name).to_a.first(2) == local && name.include?("musl") == RUBY_PLATFORM.include?("musl")
    end
    packages(precompiled + (@checksums.keys & ["ruby"]))
  end

  # Not Bundler.bundle_path, which would be fixed before a command's options have changed it.
  def home = File.expand_path(path_setting.path, Bundler.root)

  # Bundler switches deployment mode off while it reads a Gemfile for its plugins.
  def path_setting
    path = Bundler.settings.path
    path.explicit_path || !installing? ? path : Bundler::Settings.new(Bundler.app_config_path).path
  end

  def machine_homes = Gem::PathSupport.new(Bundler.original_env).path

  # Where the plugin is when a tool reads the project from another bundle, or the bundle is read-only.
  def other_homes
    own = Bundler::Settings.new(Pathname.new("#{@root}/.bundle")).path.path
    [own, "vendor/bundle/#{Bundler.ruby_scope}"].map { |path| File.expand_path(path, @root) } +
      machine_homes + [Bundler.user_cache.to_s]
  end

  def folder(home, sum) = "#{home}/#{NAME}/#{@version}-#{sum[0, 16]}-#{RUBY_PLATFORM}-#{ABI}"

  def copy_in(homes)
    folders = homes.product(own_packages.values).map { |home, sum| folder(home, sum) }
    folders.find { |folder| whole?(folder) }
  end

  # Only an install adds up the bytes, to compare them with the note. Digest is a default gem, and must wait.
  def whole?(folder)
    return File.size?("#{folder}/lib/#{LIBRARY}") unless installing?

    sum = Dir.glob("{**/*.rb,lib/#{LIBRARY}}", base: folder).sum { |file| File.binread("#{folder}/#{file}").sum(0) }
    File.file?("#{folder}/sum") && File.read("#{folder}/sum") == sum.to_s
  end

  def bundled_copy = copy_in([home]) || (copy_in(other_homes) unless installing? && writable?(home))

  # The latest release that `gem install` has put on this machine, unless it is older than the pinned one. The
  # plugin marks such a copy in its gemspec, which neither a package nor Bundler does.
  def owners_copy
    stubs = machine_homes.flat_map do |home|
      files = Dir.glob("specifications/#{NAME}-[0-9]*.gemspec", base: home)
      files.map { |file| Gem::StubSpecification.gemspec_stub("#{home}/#{file}", home, "#{home}/gems") }
    end
    stubs.select! { |stub| stub.valid? && stub.name == NAME && stub.version >= Gem::Version.new(@version) }
    stubs.select! { |stub| File.binread(stub.loaded_from).include?(OWNED) }
    stubs.select! { |stub| stub.full_require_paths.any? { |path| File.file?("#{path}/#{LIBRARY}") } }
    stubs.max_by(&:version)&.full_gem_path
  end

  # A bundle with a path of its own may be moved to a machine that has no other copy.
  def carry
    return if !installing? || path_setting.use_system_gems? || copy_in([home]) || !writable?(home)

    at_hand = own_packages.select { |file, _| places.any? { |place| File.file?("#{place}/#{file}") } }
    fetch(at_hand, **targets_in(home), url: nil, quiet: true) if at_hand.any?
  end

  def install
    if own_packages.empty?
      stop "The Gemfile pins no package of #{NAME} #{@version} for #{RUBY_PLATFORM}. Put one, or the source gem, " \
           "on its source, and run `gem namespaced init` again."
    end
    target = writable?(home) ? home : Bundler.user_cache.to_s
    stop unless fetch(own_packages, **targets_in(target))
    copy_in([target])
  end

  # Where each package is to be unpacked, and those of these folders that must first go.
  def targets_in(home)
    folders = own_packages.transform_values { |sum| folder(home, sum) }
    { folders:, damaged: folders.values.select { |it| File.directory?(it) && !whole?(it) } }
  end

  def writable?(path) = File.exist?(path) ? File.writable?(path) : writable?(File.dirname(path))

  # False in a process that only loads the bundle.
  def installing?
    return true if $PROGRAM_NAME == __FILE__ || Bundler.settings[:auto_install]

    files = caller_locations.map(&:path)
    files.any?(%r{/bundler/cli\.rb\z}) && files.none?(%r{/bundler/(cli/exec|setup)\.rb\z})
  end

  # Folders that may hold a package.
  def places
    copies = [home, *other_homes].product(@checksums.values).map { |home, sum| folder(home, sum) }
    ["#{@root}/vendor/#{NAME}", Bundler.app_cache.to_s, *copies, *machine_homes.map { |home| "#{home}/cache" }]
  end

  # The rest of this file does the work, in a process of its own: it needs default gems, whose versions the bundle
  # has yet to choose.
  def fetch(packages, **more)
    stop "#{FILE} is cut short. Restore it, or run `gem namespaced init`." unless File.binread(FILE).match?(WHOLE)
    online = installing? && !ARGV.include?("--local")
    job = { packages:, places:, library: LIBRARY, loader: FILE, source: @source, online:, **more }
    job.merge!(NamespacedGemSource.remote(@source)) if @source && online && !job.key?(:url)
    variables = { "RUBYOPT" => ENV.fetch("RUBYOPT", "").gsub(%r{-r ?\S*bundler/setup}, ""), "BUNDLER_SETUP" => nil }
    code = "eval(File.read(ARGV[0]).split(/^__END__\\r?$/).last); NamespacedGemFetcher.new(Marshal.load($stdin)).run"
    IO.popen([variables, Gem.ruby, "-e", code, FILE], "wb") { |pipe| pipe.write(Marshal.dump(job)) }
    Process.last_status.success?
  end
end

# The pinned release's source, as Bundler would reach it. The Gemfile's own line for it may have credentials.
module NamespacedGemSource
  UNREAD = %i[gemspec plugin namespaced_server namespaced_source].freeze

  def self.remote(source)
    written = written_urls.find { |url| url.sub(%r{//[^/]*@}, "//").chomp("/") == source }
    uri = Bundler::Source::Rubygems.new("remotes" => written || source).remotes.first
    remote = Bundler::Source::Rubygems::Remote.new(uri)
    settings = %i[retry ssl_ca_cert ssl_client_cert ssl_verify_mode].to_h { |key| [key, Bundler.settings[key]] }
    { url: remote.uri.to_s, mirrored: remote.original_uri&.to_s, settings: }
  end

  # They may stand below the section and be computed, so the Gemfile is read once more, for them alone.
  def self.written_urls(urls = [])
    reader = Bundler::Dsl.new
    reader.define_singleton_method(:source) do |url, *, &block|
      urls << url.to_s
      block&.call
    end
    reader.define_singleton_method(:gem) { |*, last| urls << last[:source].to_s if last.is_a?(Hash) }
    UNREAD.each { |name| reader.define_singleton_method(name) { |*| nil } }
    reader.eval_gemfile(Bundler.default_gemfile)
    urls
  rescue Bundler::BundlerError
    urls
  end
end

if $PROGRAM_NAME == __FILE__
  require "bundler"
  begin
    Dir.chdir(__dir__) { Bundler::Dsl.new.eval_gemfile(Bundler.default_gemfile) }
  rescue Bundler::BundlerError => e
    abort e.message
  end
  require "rubygems/gem_runner"
  Gem::GemRunner.new.run(["namespaced", *ARGV])
end
