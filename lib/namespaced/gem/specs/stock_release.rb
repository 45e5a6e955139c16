# frozen_string_literal: true

module Namespaced::Gem
  # A release on a source that the running tool reads. It answers as a Release does, from the tool's own object.
  class StockRelease
    include IndexEntry

    attr_reader :spec

    # The block gives the checksum that the index has for it.
    def initialize(spec, &checksum)
      @spec = spec
      @checksum = checksum
    end

    def name = spec.name
    def version = spec.version
    def platform = @platform ||= Gem::Platform.new(spec.platform)
    def required_ruby_version = (@package || spec).required_ruby_version || Gem::Requirement.default
    def required_rubygems_version = (@package || spec).required_rubygems_version || Gem::Requirement.default
    def content_address = (spec.content_address if spec.respond_to?(:content_address))
    def created_at = (spec.created_at if spec.respond_to?(:created_at))
    def checksum = @checksum&.call
    def to_s = "#{name} #{version}"

    def dependencies = @dependencies ||= SpecDependencies.objects(spec).filter_map { |it| translate(it) }

    # A faulty name is an error only if this release is chosen.
    def problem
      dependencies
      @problem
    end

    # Takes everything from the package's own gemspec. True if the index had left something out.
    def read_gemspec(gemspec)
      listed_limits = limits
      @package = gemspec
      read(LocalGem.new(gemspec).dependencies) || limits != listed_limits
    end

    private

    def limits = [required_ruby_version, required_rubygems_version].map { |limit| limit.as_list.sort }

    def translate(dependency)
      GemName.uri_like?(dependency.name) ? Dependency.from(dependency) : Dependency.plain(dependency)
    rescue Error => e
      @problem ||= e.message if dependency.runtime?
      nil
    end
  end
end
