# frozen_string_literal: true

# The Gemfile sections of releases 0.2.0 to 0.4.0 require this file of each copy that they find.
require_relative "lib/namespaced/gem"
