# frozen_string_literal: true

module Namespaced::Gem
  # What a gem in an index shares, whoever fetched it: its package can say more than its entry does.
  module IndexEntry
    # "VERSION" or "VERSION-PLATFORM", of any gem.
    def self.number(gem) = gem.full_name.delete_prefix("#{gem.name}-")

    # The one of +gems+ that +wanted+ means, or nil. A lockfile or a gemspec names a content-addressed build by its
    # platform, and an index by its digest. There is one for each Ruby.
    def self.find(gems, wanted)
      exact = gems.find { |gem| gem.full_name == wanted.full_name }
      return exact if exact

      builds = gems.select { |gem| addressed?(gem) && build(gem) == build(wanted) }
      builds.find { |gem| gem.required_ruby_version.satisfied_by?(Gem.ruby_version) } || builds.first
    end

    def self.addressed?(gem) = gem.respond_to?(:content_address) && !gem.content_address.nil?
    def self.build(gem) = [gem.name, gem.version, gem.platform.to_s]

    def full_name
      @full_name ||=
        [name, version, content_address || (platform unless platform == Gem::Platform::RUBY)].compact.join("-")
    end

    # Whether #dependencies may lack some of these types that only the package shows.
    def unread?(types = [:runtime])
      return false if @read || problem || types.empty?

      types.include?(:development) || dependencies.any? { |dependency| dependency.name == NAME }
    end

    # Whether the index itself gives a dependency a URI name, which stock tools cannot read.
    def uri_names? = !problem.nil? || listed_dependencies.any?(&:named?)

    def listed_dependencies = @listed || dependencies

    # Takes the dependencies of the package itself. True if the index had left some out.
    def read(own_dependencies)
      @listed = dependencies unless @read
      known = Dependency.merge(dependencies).map { |dependency| key(dependency) }
      @dependencies = own_dependencies
      @read = true
      dependencies.any? { |dependency| dependency.runtime? && !known.include?(key(dependency)) }
    end

    private

    def key(dependency) = [dependency.name, dependency.origin, dependency.requirement]
  end
end
