# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends the downloader of a source that a URI name refers to, so that its IndexClient sees each request.
    module DownloaderPatch
      extend Patch

      patches "Bundler::Fetcher::Downloader"
      overrides request: 2

      attr_accessor :namespaced_client

      def request(uri, headers, ...) = namespaced_client.request(uri, headers) { |*own| super(*own, ...) }
    end
  end
end
