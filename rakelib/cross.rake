# frozen_string_literal: true

# rb-sys's cross-compiling images set RUBY_TARGET, and run `rake native:PLATFORM gem`. Build for two or
# more Rubies: only then does rake-compiler give each library the folder in which the plugin looks for it.
if ENV.key?("RUBY_TARGET")
  require "rb_sys/extensiontask"
  require "rubygems/package_task"

  spec = Gem::Specification.load(File.expand_path("namespaced_gem.gemspec"))
  Gem::PackageTask.new(spec).define
  RbSys::ExtensionTask.new("namespaced_gem", spec) do |extension|
    extension.lib_dir = "lib/namespaced/gem"
    extension.config_options << "--with-rb-sys"
  end
end
