# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends a Gemfile's list of sources. Its definition is known by this list, and so is the start of an install.
    module SourceListPatch
      extend Patch

      patches "Bundler::SourceList"
      overrides cached!: 0, remote!: 0, replace_sources!: 1

      attr_accessor :namespaced_dsl

      # The answer for Bundler's question of whether the sources have changed, or nil to let it find out.
      attr_accessor :namespaced_changed

      # It is called with whether Bundler has opened the network, or only its caches.
      attr_writer :namespaced_listener

      def cached!(...) = super.tap { @namespaced_listener&.call(false) }
      def remote!(...) = super.tap { @namespaced_listener&.call(true) }

      # Every round has the same sources, with what they have fetched. True makes Bundler resolve.
      def replace_sources!(...) = namespaced_changed.nil? ? super : namespaced_changed
    end
  end
end
