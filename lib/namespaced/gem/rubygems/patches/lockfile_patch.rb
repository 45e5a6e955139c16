# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # RubyGems' parser cannot read two gems in one PATH section of a gem dependencies lockfile.
    module LockfilePatch
      extend Patch

      patches "Gem::RequestSet::Lockfile"
      overrides add_PATH: 2

      def add_PATH(out, requests, ...) # rubocop:disable Naming/MethodName -- RubyGems' name
        return super(out, requests, ...) unless @set.respond_to?(:namespaced_install)

        requests.each { |request| super(out, [request], ...) }
      end

      apply
    end
  end
end
