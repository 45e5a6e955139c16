# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # In a project with namespaced gems, a source offers what the map puts there. See SourceIndex.
    module SourceRubygemsPatch
      extend Patch

      patches "Bundler::Source::Rubygems"
      overrides specs: 0, spec_names: 0, fetchers: 0, install: 1, cache: 1
      overrides download: 1, since: "4.0.22"

      attr_accessor :namespaced_watch

      def specs(...)
        stock = super
        namespaced_listing&.index(stock) || stock
      end

      def spec_names(...)
        stock = super
        namespaced_listing ? BundleError.translating { namespaced_listing.names } : stock
      end

      def fetchers(...)
        return super unless namespaced_watch

        require_relative "fetching"
        namespaced_listing ? BundleError.translating { namespaced_listing.contact { super(...) } } : super
      end

      ruby2_keywords def download(spec, *arguments)
        return super unless namespaced_listing

        Installer.of(self).perform(spec, arguments.first) { |own| super(spec, own, *arguments.drop(1)) }
      end

      ruby2_keywords def install(spec, *arguments)
        return super unless namespaced_listing

        Installer.of(self).perform(spec, arguments.first) { |own| super(spec, own, *arguments.drop(1)) }
      end

      ruby2_keywords def cache(spec, *arguments)
        return super unless namespaced_listing

        Installer.of(self).cache(spec, arguments.first) { super }
      end

      private

      def namespaced_listing = namespaced_watch&.project&.set&.listing(self)

      apply
    end
  end
end
