# frozen_string_literal: true

# Takes one method out of a patch in a machine's copy of the plugin, which is what a release does that passes it by.
module PatchRemoval
  # +entry+ is "PATCH#METHOD", such as "bundler/dsl#gem".
  def self.apply(machine, entry)
    patch, method = entry.split("#")
    name = "#{File.basename(patch).split("_").map(&:capitalize).join}Patch"
    line = "verbose, $VERBOSE = $VERBOSE, nil; Namespaced::Gem::#{name}.remove_method(:#{method}); $VERBOSE = verbose\n"
    File.write(machine.plugin_file("patches/#{patch}_patch.rb"), line, mode: "a")
  end
end
