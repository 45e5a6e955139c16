# frozen_string_literal: true

module Namespaced::Gem
  # RubyGems or Bundler, in the release that is running.
  class Tool
    # The one that +name+, a class or a folder, belongs to.
    def self.of(name)
      name.match?(/\Abundler/i) ? new("Bundler", Bundler::VERSION) : new("RubyGems", Gem::VERSION)
    end

    attr_reader :name, :version

    def initialize(name, version)
      @name = name
      @version = version
    end

    # +releases+ is a range of versions without its end. A prerelease counts as its release.
    def among?(releases)
      own = Gem::Version.new(version).release
      return false if releases.begin && own < Gem::Version.new(releases.begin)

      releases.end.nil? || own < Gem::Version.new(releases.end)
    end

    def to_s = "#{name} #{version}"
  end
end
