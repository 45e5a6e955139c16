# frozen_string_literal: true

# Bundler requires this file of a plugin, and the lines from `gem namespaced init` require it from every copy
# that they find. The newest copy that fits this Ruby serves the process, even if the boot hook has loaded an
# older one. So this file runs beside any other release, and defines nothing.
entry = File.join(__dir__, "lib/namespaced/gem.rb")
running = Namespaced::Gem if defined?(Namespaced::Gem::ROOT)

# The `gem` command is in the middle of the running copy's code.
return if running && defined?(Gem::GemRunner)
return if running && Gem::Version.new(running::VERSION) >= Gem::Version.new(File.read(entry)[/VERSION = "(.+)"/, 1])

library = "namespaced/gem/#{RUBY_VERSION[/\A\d+\.\d+/]}/namespaced_gem.#{RbConfig::CONFIG["DLEXT"]}"
places = ["lib/#{library}", "../../extensions/*/*/#{File.basename(__dir__)}/#{library}"]
return if places.none? { |place| Dir.glob(place, base: __dir__).any? }

if running
  # A prepended module cannot be taken out again, but it can be emptied.
  retiring = ->(code) { code.source_location&.first&.start_with?(running::ROOT) }
  verbose = $VERBOSE
  $VERBOSE = nil
  ObjectSpace.each_object(Module).grep_v(Class).each do |patch|
    names = patch.instance_methods(false) + patch.private_instance_methods(false)
    names.each { |name| patch.remove_method(name) if retiring.call(patch.instance_method(name)) }
  end
  $VERBOSE = verbose
  [Gem.post_install_hooks, Gem.done_installing_hooks].each { |hooks| hooks.reject!(&retiring) }
  Namespaced.send(:remove_const, :Gem)
end

# It has returned early if it was required while another copy ran.
$LOADED_FEATURES.delete(entry)
require entry
