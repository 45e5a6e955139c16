# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem specification`.
      module Specification
        include Names

        class << self
          # Whether the gemspec of every version is wanted.
          attr_accessor :all
        end

        def execute
          Specification.all = options[:all]
          super
        ensure
          Specification.all = false
        end
      end
    end
  end
end
