# frozen_string_literal: true

module Namespaced
  module Gem
    # Where a gem comes from: a source, the default source, or a path or git gem.
    Origin = Native::Origin unless const_defined?(:Origin, false)
  end
end
