# frozen_string_literal: true

module Namespaced
  # An Origin is where a gem comes from: a source, the default source, or a path or git gem.
  module Gem
    Origin = Native::Origin unless const_defined?(:Origin, false)
  end
end
