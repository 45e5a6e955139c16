# frozen_string_literal: true

module Namespaced
  module Gem
    # Lets a definition parse the text that LockfileText shows it. Bundler still compares what it writes with the file.
    module LockfileParserPatch
      def new(text, ...) = super(LockfileText.shown || text, ...)
    end
  end
end
