# frozen_string_literal: true

module Namespaced
  module Gem
    # Keeps this gem through `bundle clean` and `bundle cache`, since the project cannot be read without it.
    module KeptPlugin
      # What those commands ask of a gem that they keep, and of a definition.
      Spec = Struct.new(:name, :full_gem_path, :executables, :cache_file, :spec_file, :extension_dir, :version, :source)
      Definition = Struct.new(:resolve)

      # Bundler keeps one gem of a name and the bundle may hold another copy, so this goes by its full name.
      def self.running
        gem_dir = File.dirname(ROOT, 3)
        spec = InstalledGem.copy_in(File.dirname(gem_dir, 2), File.basename(gem_dir))&.full_spec or return
        Spec.new(spec.full_name, spec.full_gem_path, [], spec.cache_file, spec.spec_file, spec.extension_dir)
      end

      # The block fills +directory+. The packages that the Gemfile pins go there too, and are not pruned.
      def self.caching(directory, &)
        pin = ::NamespacedGemBootstrap.current if defined?(::NamespacedGemBootstrap)
        return yield unless pin

        ::Bundler.settings.temporary(no_prune: true, &)
        pinned = Spec.new(NAME).tap { |spec| spec.version = ::Gem::Version.new(pin.version) }
        runtime = ::Bundler::Runtime.new(::Bundler.root, Definition.new([*::Bundler.definition.resolve, pinned]))
        runtime.prune_cache(directory) unless ::Bundler.settings[:no_prune]
        return if pin.cache(directory, ::Bundler.settings[:cache_all_platforms])

        ::Bundler.ui.warn "#{directory} lacks a package of #{NAME}, so an install without the network may fail."
      end
    end
  end
end
