# frozen_string_literal: true

# A bundle can hold another copy of this gem. The copy that loads first serves the whole process.
return if defined?(Namespaced::Gem::ROOT)

require_relative "gem/base"
require_relative "gem/loading/autoloads"

Namespaced::Gem::Seams.watch
