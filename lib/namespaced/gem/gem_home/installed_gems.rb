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
    def telling?(specs)
      specs.select { |spec| spec.source.respond_to?(:remotes) }.any? do |spec|
        named(spec.name).any? { |gem| gem.version == spec.version && gem.namespaced? && tells?(gem, spec.source) }
      end
    end

    private

    def tells?(gem, source)
      remotes = source.remotes.map { |remote| Origin.at(remote.to_s) }
      !gem.recorded? || gem.record.named.any? || gem.record.shared? || !gem.from?(Origin::DEFAULT, remotes)
    end
  end
end
