# frozen_string_literal: true

# Takes one method out of a patch, which is what a release does that passes it by. An +entry+ is "PATCH#METHOD",
# such as "bundle/dsl#gem".
module PatchRemoval
  module_function

  # From a machine's installed copy.
  def apply(machine, entry) = File.write(machine.plugin_file(file(entry)), line(entry), mode: "a")

  # The path of a copy of the +package+ without it.
  def package(package, entry)
    folder = Dir.mktmpdir("package").tap { |made| at_exit { FileUtils.rm_rf(made) } }
    bytes = FixtureGem.repack(package) { |_, files| files["lib/namespaced/gem/#{file(entry)}"] << line(entry) }
    "#{folder}/#{File.basename(package)}".tap { |path| File.binwrite(path, bytes) }
  end

  def file(entry)
    files = Dir.glob("**/*_patch.rb", base: "#{Machine::ROOT}/lib/namespaced/gem")
    files.find { |file| file.sub("patches/", "") == "#{entry[/[^#]*/]}_patch.rb" }
  end

  def line(entry)
    name = File.basename(file(entry), ".rb").split("_").map(&:capitalize).join
    removal = "Namespaced::Gem::Patch.loaded.find { _1.name.end_with?('::#{name}') }.remove_method(:#{entry[/#(.*)/,
                                                                                                            1]})"
    "verbose, $VERBOSE = $VERBOSE, nil; #{removal}; $VERBOSE = verbose\n"
  end
end
