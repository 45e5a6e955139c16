# frozen_string_literal: true

module Namespaced::Gem
  # A gem whose specification is at hand: a .gem file, a path or git gem, or a lockfile entry.
  # It answers what a resolution asks of a Release.
  class LocalGem
    attr_reader :spec, :path, :record

    def initialize(spec, path: nil, record: nil, dependencies: nil)
      @spec = spec
      @path = path
      @record = record
      @dependencies = dependencies
    end

    def name = spec.name
    def version = spec.version
    def platform = spec.platform
    def full_name = spec.full_name
    def required_ruby_version = full_spec.required_ruby_version || Gem::Requirement.default
    def required_rubygems_version = full_spec.required_rubygems_version || Gem::Requirement.default
    def checksum = @checksum ||= path && Native.file_checksum(path)
    def problem = nil
    def unread?(_types = nil) = false
    def forgotten?(_release) = false
    def full_spec = spec

    def dependencies = @dependencies ||= listed.map { |dependency| record ? record.restore(dependency) : dependency }

    def meets?(dependency) = dependency.requirement.satisfied_by?(version) && from?(dependency.recorded_origin)

    # Whether its record, or its lack of one, says that this is the gem from +origin+.
    def from?(origin, plain_origins = []) = Native::Record.vouches?(record, origin, plain_origins)

    private

    def listed
      return SpecDependencies.of(full_spec) if SpecDependencies.namespaced?(full_spec)

      SpecDependencies.objects(full_spec).map { |dependency| Dependency.plain(dependency) }
    end
  end
end
