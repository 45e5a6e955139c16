# frozen_string_literal: true

module Namespaced::Gem
  # The gemspec inside a package. RubyGems' reader activates default gems such as zlib, so it is not loaded until a
  # package is read: a bundle that is only being loaded may want other versions of them.
  module PackageSpec
    def self.at(path)
      require "rubygems/package"
      Gem::Package.new(path).spec
    end
  end
end
