# frozen_string_literal: true

module Namespaced
  module Gem
    # `bundle remove` takes out only the lines that spell a gem as its argument does. See GemfileEdit.
    module SharedHelpersPatch
      def write_to_gemfile(path, text, ...) = super(path, GemfileEdit.without_removed(path, text), ...)
    end
  end
end
