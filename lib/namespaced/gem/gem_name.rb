# frozen_string_literal: true

module Namespaced::Gem
  # What a gem's name shows at a glance. Plain projects ask this, so it does without the native library.
  module GemName
    # Text that is meant as a URI name, valid or not. The core decides what it means.
    URI_LIKE = %r{\A\s*(?:@|%40|pkg(?::|%3a)[a-z/]|https?:/|[a-z][a-z0-9+.-]+://)}in

    def self.uri_like?(name) = name.is_a?(String) && URI_LIKE.match?(name.b)

    # The URI name in a pattern such as ^@acme/util$, or else +pattern+ itself.
    def self.unanchored(pattern)
      name = pattern.b[/\A(?:\^|\\A)(.*?)(?:\$|\\z)?\z/in, 1]&.delete("\\")
      uri_like?(name) ? name.force_encoding(pattern.encoding) : pattern
    end

    # Whether a dependency of this name shows that its gem needs more than the stock tools see: it is a URI name, or
    # the dependency on this plugin that `gem build` leaves in place of those.
    def self.needs_plugin?(name) = name == NAME || uri_like?(name)
  end
end
