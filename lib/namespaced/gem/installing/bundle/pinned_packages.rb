# frozen_string_literal: true

module Namespaced
  module Gem
    # The packages of this gem that the Gemfile pins, which `bundle cache` keeps with the others.
    module PinnedPackages
      # What Bundler asks of a gem whose cached files it keeps.
      Entry = Struct.new(:name, :version, :source)

      class << self
        def entries = bootstrap ? [Entry.new(NAME, ::Gem::Version.new(bootstrap.version))] : []

        def cache(directory)
          return if bootstrap.nil? || bootstrap.cache(directory, ::Bundler.settings[:cache_all_platforms])

          ::Bundler.ui.warn "#{directory} lacks a package of #{NAME}, so an install without the network may fail."
        end

        private

        def bootstrap = (::NamespacedGemBootstrap.current if defined?(::NamespacedGemBootstrap))
      end
    end
  end
end
