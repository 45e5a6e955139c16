# frozen_string_literal: true

module Namespaced
  module Gem
    # RubyGems' parser cannot read two gems in one PATH section of a gem dependencies lockfile.
    module LockfilePatch
      def add_PATH(out, requests, ...) # rubocop:disable Naming/MethodName -- RubyGems' name
        return super(out, requests, ...) unless @set.respond_to?(:namespaced_install)

        requests.each { |request| super(out, [request], ...) }
      end
    end
  end
end
