# frozen_string_literal: true

module Namespaced
  module Gem
    # URI names as arguments of update, lock --update, pristine, info, show and open.
    module CliCommonPatch
      def ensure_all_gems_in_lockfile!(names, ...) = super(BundleArgument.make_plain(names), ...)

      def select_spec(name, ...) = super(BundleArgument.plain_name(name), ...)
    end
  end
end
