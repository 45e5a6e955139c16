# frozen_string_literal: true

module Namespaced
  module Gem
    # Before Bundler 2.5.12, each level of a Compact Index fetch comes through here. See NameFilter.
    module CompactIndexClientPatch
      def dependencies(names, ...) = super(NameFilter.call(names), ...)
    end
  end
end
