# frozen_string_literal: true

module Namespaced::Gem
  # What the wrapper of a namespaced gem's executable calls. RubyGems::Wrapper writes those lines.
  module Executable
    # A wrapper whose gem has been uninstalled is left to a namesake, as RubyGems leaves it.
    def self.activate(name, requirement, source)
      return if Gem.loaded_specs.key?(name) || !Native.available?

      origin = Origin.at(source.to_s)
      return if InstalledGem.named(name).none? { |gem| gem.from?(origin) }

      RubyGems::Activation.new(name, requirement, origin).run
    rescue Error, Gem::MissingSpecError => e
      abort e.message
    end
  end
end
