# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # `bundle add` and `bundle outdated` look a gem up by the name that they were given.
    module SpecSetPatch
      extend Patch

      patches "Bundler::SpecSet"
      overrides "[]": 1

      def [](name, ...) = super(BundleError.translating { Argument.own_name(name) }, ...)

      apply
    end
  end
end
