# frozen_string_literal: true

module Namespaced
  module Gem
    # Stock RubyGems resolves every request until something namespaced turns up. The resolution
    # then starts again, with ours. It is thrown, not raised, because RubyGems swallows errors.
    module Restart
      WATCHING = :namespaced_gem_watching

      class << self
        # Gives the block's result, or nil if it came upon something namespaced.
        def watch(&)
          was_watching = watching?
          Thread.current[WATCHING] = true
          catch(self, &)
        ensure
          Thread.current[WATCHING] = was_watching
        end

        def watching? = Thread.current[WATCHING] == true

        def signal
          throw self if watching?
        end
      end
    end
  end
end
