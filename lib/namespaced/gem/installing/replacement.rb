# frozen_string_literal: true

module Namespaced
  module Gem
    # RubyGems deletes an old gem before it unpacks the new one. Here the old one is only moved aside,
    # gemspec first, and comes back if the install fails.
    class Replacement
      # +package+ is the file being installed, which may be the cached one.
      def initialize(installer, package)
        @installer = installer
        @spec = installer.spec
        @package = package
        @aside = File.join(installer.gem_home, "cache", ".#{@spec.full_name}.replaced")
      end

      def around
        moved = []
        Files.remove_tree(@aside)
        moves.each { |from, to| Files.whole { moved << move(from, to) } }
        yield.tap { moved.clear }
      ensure
        Files.whole do
          moved&.reverse_each { |from, to| move(to, from) }
          Files.remove_tree(@aside)
        end
      end

      private

      def moves
        @spec.loaded_from = @installer.spec_file
        cache_file = File.join(@installer.gem_home, "cache", @spec.file_name)
        paths = [@installer.spec_file, @installer.gem_dir, @spec.extension_dir, cache_file]
        paths.select! { |path| File.exist?(path) && !File.identical?(path, @package) }
        paths.map.with_index { |path, at| [path, File.join(Files.make_directory(@aside), at.to_s)] }
      end

      # FileUtils, which the installer has loaded, also moves between the layers of a container image.
      def move(from, to)
        ::FileUtils.rm_rf(to)
        ::FileUtils.mv(from, to)
        [from, to]
      end
    end
  end
end
