# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem cleanup`: a gem is old only beside a later version from the same origin.
      module Cleanup
        include Names

        def uninstall_dep(spec)
          namesakes = Installed.named(spec.name)
          return super unless namesakes.any?(&:recorded?)

          origin = Installed.new(spec).origin
          superseded = namesakes.any? { |gem| gem.version > spec.version && gem.from?(origin) }
          super if superseded && !RubyGems::Uninstaller.needed?(spec)
        end
      end
    end
  end
end
