# frozen_string_literal: true

module Namespaced
  module Gem
    # URI names as arguments of `bundle outdated`.
    module CliOutdatedPatch
      def gems(...) = super.map { |name| BundleArgument.plain_name(name) }
    end
  end
end
