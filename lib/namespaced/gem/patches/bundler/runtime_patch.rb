# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's housekeeping in a project with namespaced gems.
    module RuntimePatch
      # What `bundle clean` asks of a gem that it keeps.
      Kept = Struct.new(:name, :full_gem_path, :executables, :cache_file, :spec_file, :extension_dir, :source)

      # The running copy of this gem. Bundler keeps one gem of a name, and the bundle may hold another.
      def self.plugin
        gem_dir = File.dirname(ROOT, 3)
        spec = InstalledGem.at("#{File.dirname(gem_dir, 2)}/specifications/#{File.basename(gem_dir)}.gemspec")&.full_spec
        spec && Kept.new(spec.full_name, spec.full_gem_path, [], spec.cache_file, spec.spec_file, spec.extension_dir)
      end

      # Spares this gem as it does Bundler, since the project cannot be read without it.
      def clean(...)
        @namespaced_kept = RuntimePatch.plugin
        super
      ensure
        @namespaced_kept = nil
      end

      def specs = @namespaced_kept ? [*super, @namespaced_kept] : super

      private

      def prune_gem_cache(_resolve, directory) = super.tap { VendorCache.prune(directory) }
    end
  end
end
