# frozen_string_literal: true

module Namespaced::Gem
  # A gem together with its Origin.
  Candidate = Struct.new(:gem, :origin) do
    def to_s = "#{origin.label(gem.name)} #{gem.version}"
  end
end
