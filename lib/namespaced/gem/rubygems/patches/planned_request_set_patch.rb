# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Extends one Gem::RequestSet, so that it installs what a PlannedInstall has.
    module PlannedRequestSetPatch
      extend Patch

      patches "Gem::RequestSet"
      overrides sorted_requests: 0, install: 1

      attr_accessor :namespaced_install

      def sorted_requests(...) = namespaced_install.requests

      def install(options, ...)
        namespaced_install.install(options) do |specs|
          @requests = sorted_requests
          always_install.concat(specs)
          super(options, ...)
        end
      end
    end
  end
end
