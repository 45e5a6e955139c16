# frozen_string_literal: true

module Namespaced
  module Gem
    # An index that gets a name's specs from its block when that name is first searched for.
    # Bundler's own fetches every dependency of every release up front, from whichever source has it.
    class LazyIndex < ::Bundler::Index
      def initialize(&loader)
        super()
        @loader = loader
        @loaded = {}
      end

      def local_search(query, *)
        name = [String, Array].include?(query.class) ? Array(query).first : query.name
        @loaded[name] ||= @loader.call(name).each { |spec| self << spec }
        super
      end
    end
  end
end
