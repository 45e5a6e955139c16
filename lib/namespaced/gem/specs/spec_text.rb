# frozen_string_literal: true

module Namespaced::Gem
  # What the text of a gemspec that RubyGems has written out shows, without evaluating it. Every bundle asks this of
  # its installed gems, so it needs nothing else.
  module SpecText
    RECORD_START = "\n# #{NAME}: ".freeze
    PLUGIN_DEPENDENCY = "%q<#{NAME}>".freeze
    URI_DEPENDENCY = %r{%q<[^>@:/]*+[@:/]}
    METADATA_KEY = '"namespaced_dependencies"'

    class << self
      # Whether the gem needs a closer look: it has an origin record, or dependencies that call for one.
      def namespaced?(text) = recorded?(text) || names_namespaces?(text)

      def recorded?(text) = text.include?(RECORD_START)

      # Whether it has a dependency with a URI name, in its list or in the form that `gem build` gives it.
      def names_namespaces?(text)
        text.include?(METADATA_KEY) || text.include?(PLUGIN_DEPENDENCY) || URI_DEPENDENCY.match?(text)
      end
    end
  end
end
