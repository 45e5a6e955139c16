# frozen_string_literal: true

module Namespaced
  module Gem
    # Stock RubyGems and Bundler resolve every project until something namespaced turns up. That
    # raises this, and the resolution starts again with ours. It is not a StandardError because
    # both tools retry or swallow those.
    class Restart < Exception # rubocop:disable Lint/InheritException
      # A URI name, or this gem, among the dependencies of an index line.
      INDEX_LINE = %r{\A[^|]*?[ ,](?:@|%40|pkg:[a-z/]|[a-z]+://|#{NAME}:)}i

      # The stock parser mangles a URI name, so it must not get that far.
      module GemParser
        def parse(line)
          Restart.signal if INDEX_LINE.match?(line.b)
          super
        end
      end

      class << self
        # Runs stock code. Returns nil if it came upon something namespaced, else [its result].
        def watch
          was_watching = @watching
          @watching = true
          [yield]
        rescue self
          was_watching ? raise : nil
        ensure
          @watching = was_watching
        end

        def watching? = @watching
        def signal = (raise self if watching?)

        def watch_index_lines
          require "rubygems/resolver/api_set/gem_parser" unless ::Gem::Resolver::APISet.const_defined?(:GemParser)
          ::Gem::Resolver::APISet::GemParser.prepend(GemParser)
        end
      end
    end
  end
end
