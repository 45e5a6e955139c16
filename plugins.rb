# frozen_string_literal: true

# The way in from a Gemfile. It runs beside any other release, so it defines nothing. A copy that is running stays,
# unless it is one of those that could not step aside for a later release.
running = Namespaced::Gem if defined?(Namespaced::Gem::ROOT)
return if running && (defined?(Gem::GemRunner) || !%w[0.1.0 0.2.0].include?(running::VERSION))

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
entry = File.join(__dir__, "lib/namespaced/gem.rb")
$LOADED_FEATURES.delete(entry)
require_relative entry
