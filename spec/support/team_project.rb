# frozen_string_literal: true

# A project that has been through `init`, and its clones on machines that have never had the plugin.
module TeamProject
  def commit_project(more = "", init: [], plugin_on: server)
    publish_family
    plugin_on&.add(nil, File.binread(package))
    gemfile "gem '@acme/tool'\n#{more}"
    gem "namespaced", "init", "--server", url, *init
    bundle "install"
  end

  def in_clone(settings = {})
    teammate(%w[Gemfile Gemfile.lock Gemfile.namespaced vendor]) do
      env.merge!("BUNDLE_RETRY" => "0", **settings)
      yield
    end
  end

  def required = run("ruby", "-rbundler/setup", "-e", "require 'tool'").lines(chomp: true)
  def version_in_use = bundled("puts Namespaced::Gem::VERSION").first
  def plugin_copies = Dir.glob("**/namespaced-gem/*/plugins.rb", File::FNM_DOTMATCH, base: path(".."))
  def package_requests(on = server) = on.paths(/namespaced-gem.*\.gem\z/)

  # The package under test with another version.
  def release(version)
    FixtureGem.repack(package) do |spec, files|
      spec.version = version
      files["lib/namespaced/gem.rb"].sub!(/(?<=VERSION = ")[^"]+/, version)
    end
  end

  def install_release(version)
    write "../release.gem", release(version)
    gem "install", "--local", path("../release.gem")
    gem "namespaced", "enable"
  end

  # A gem that leaves a file when any of its code runs.
  def stranger(name, version)
    FixtureGem.build(name, version) do |spec, files|
      spec.platform = Gem::Package.new(package).spec.platform
      %w[plugins.rb lib/rubygems_plugin.rb].each { |file| files[file] = "File.write('ran', '')" }
    end
  end
end
