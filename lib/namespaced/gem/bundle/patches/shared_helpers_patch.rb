# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # `bundle remove` takes out only the lines that spell a gem as its argument does. See GemfileEdit.
    module SharedHelpersPatch
      extend Patch

      patches_singleton_of "Bundler::SharedHelpers"
      overrides write_to_gemfile: 2

      def write_to_gemfile(path, text, ...)
        super(path, BundleError.translating { GemfileEdit.without_removed(path, text) }, ...)
      end

      apply
    end
  end
end
