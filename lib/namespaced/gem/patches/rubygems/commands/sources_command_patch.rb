# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem sources`, which rewrites .gemrc. RubyGems 3.6 and 4.0 empty the file and then crash if a
    # section has symbol keys, and :server: is a natural thing to write under :namespaced:.
    module SourcesCommandPatch
      def execute(...)
        [:namespaced, "namespaced"].each { |key| Settings.use_string_keys(::Gem.configuration[key]) }
        super
      end
    end
  end
end
