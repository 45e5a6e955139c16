# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Lets a definition parse the text that Lockfile shows it. Bundler still compares what it writes with the file.
    module LockfileParserPatch
      extend Patch

      patches_singleton_of "Bundler::LockfileParser"
      overrides new: 0

      def new(text, ...) = super(Lockfile.shown || text, ...)

      apply
    end
  end
end
