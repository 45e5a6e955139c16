# frozen_string_literal: true

module Namespaced
  # Once there is work to do, every other class gets its autoload too, from the name of its file.
  module Gem
    Dir.glob("{auditing,commands,fetching,installing,loading,publishing,resolving}/**/*.rb", base: ROOT) do |file|
      name = File.basename(file, ".rb").split("_").map(&:capitalize).join
      next if name.end_with?("Autoloads", "NamespacedCommand") || const_defined?(name, false)

      autoload name, "#{ROOT}/#{file}"
    end
  end
end
