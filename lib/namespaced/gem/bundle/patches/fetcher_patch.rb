# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Each of Bundler's fetches. See RemoteSpecs and IndexFetch.
    module FetcherPatch
      extend Patch

      patches "Bundler::Fetcher"
      overrides specs_with_retry: 2
      calls downloader: 0

      def specs_with_retry(names, source, ...)
        watch = source.namespaced_watch if source.respond_to?(:namespaced_watch)
        return super(names, source, ...) unless watch
        return IndexFetch.plain(watch) { super(names, source, ...) } unless watch.project

        watch.project.set.listing(source).receive(self, names) { |wanted| super(wanted, source, ...) }
      end

      apply
    end
  end
end
