# frozen_string_literal: true

module Namespaced::Gem
  # Identity rule 9: a gemspec's allowed_push_host says in which namespace its gem will live. That counts for a path
  # or git gem and for a file that the user names, and never for a gem that was downloaded.
  module PushHost
    KEY = "allowed_push_host"

    # The default origin if it is no namespace.
    def self.of(spec)
      url = spec&.metadata&.[](KEY)
      url ? Settings.current.namespace_at(url.to_s) : Origin::DEFAULT
    end

    # False where it is none without a doubt. Needs no native library.
    def self.possible?(spec)
      url = spec.metadata&.[](KEY).to_s
      url.match?(%r{/(@|%40)}) || (!url.empty? && Settings.stated.any?)
    end
  end
end
