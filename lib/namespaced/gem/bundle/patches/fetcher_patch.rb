# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Hands each of Bundler's fetches to the source's RemoteSpecs, or watches it if the project is still plain.
    module FetcherPatch
      extend Patch

      patches "Bundler::Fetcher"
      overrides specs_with_retry: 2
      calls downloader: 0

      def specs_with_retry(names, source, ...)
        project = Project.of(source) or return super(names, source, ...)
        return FetcherPatch.watching(project) { super(names, source, ...) } unless project.parts

        project.parts.sources.of(source).remote.receive(self, names) { |wanted| super(wanted, source, ...) }
      end

      # A fetch in a project that has shown nothing namespaced. If this does, the names are fetched again.
      def self.watching(project, &)
        fetch = IndexFetch.new(nil)
        index = fetch.run(&)
        return index unless fetch.namespaced?

        BundleError.translating { project.manage }
        Bundler::Index.new
      end

      apply
    end
  end
end
