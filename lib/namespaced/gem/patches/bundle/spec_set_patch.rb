# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends a bundle's specs under `bundle add`, which looks the new gem up by the name that it was given.
    module SpecSetPatch
      def [](name, ...) = super(Gem.uri_like?(name) ? Dependency.parse(name).name : name, ...)
    end
  end
end
