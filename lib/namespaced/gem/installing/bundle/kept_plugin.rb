# frozen_string_literal: true

module Namespaced
  module Gem
    # The running copy of this gem, as `bundle clean` asks of a gem that it keeps. The project cannot be read
    # without it. Bundler keeps one gem of a name and the bundle may hold another copy, so this goes by its full name.
    KeptPlugin = Struct.new(:name, :full_gem_path, :executables, :cache_file, :spec_file, :extension_dir, :source) do
      def self.running
        gem_dir = File.dirname(ROOT, 3)
        gemspec = "#{File.dirname(gem_dir, 2)}/specifications/#{File.basename(gem_dir)}.gemspec"
        spec = InstalledGem.at(gemspec)&.full_spec
        new(spec.full_name, spec.full_gem_path, [], spec.cache_file, spec.spec_file, spec.extension_dir) if spec
      end
    end
  end
end
