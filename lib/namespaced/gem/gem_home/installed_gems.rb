# frozen_string_literal: true

module Namespaced::Gem
  # The installed gems by name, each read once.
  class InstalledGems
    # RubyGems makes a new list of stubs whenever a gem has been installed.
    def named(name)
      stubs = Gem::Specification.stubs
      @by_name = InstalledGem.all.group_by(&:name) unless @stubs.equal?(stubs)
      @stubs = stubs
      @by_name.fetch(name, [])
    end

    # The copies of anything with a name and a full name.
    def of(gem) = named(gem.name).select { |copy| IndexEntry.find([copy], gem) }

    # Whether an installed gem could be mistaken for one of Bundler's +specs+, or has more to say about it.
    def concern?(specs)
      remote = specs.select { |spec| spec.source.respond_to?(:remotes) }
      remote.any? do |spec|
        same_version = named(spec.name).select { |gem| gem.version == spec.version }
        same_version.any? { |gem| gem.namespaced? && !plain_copy?(gem, spec.source) }
      end
    end

    private

    # Whether its record says only that it is the gem of +source+.
    def plain_copy?(gem, source)
      return false if !gem.recorded? || gem.record.named.any? || gem.record.shared?

      gem.from?(Origin::DEFAULT, source.remotes.map { |remote| Origin.at(remote.to_s) })
    end
  end
end
