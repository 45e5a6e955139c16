# frozen_string_literal: true

module Namespaced
  module Gem
    # A gem whose specification is at hand: a .gem file, a path or git gem, or a lockfile entry.
    # It answers what a resolution asks of a Release.
    class LocalGem
      attr_reader :spec, :path, :record

      def initialize(spec, path: nil, record: nil, needs: nil)
        @spec = spec
        @path = path
        @record = record
        @needs = needs
      end

      def name = spec.name
      def version = spec.version
      def platform = spec.platform
      def full_name = spec.full_name
      def required_ruby_version = full_spec.required_ruby_version || ::Gem::Requirement.default
      def required_rubygems_version = full_spec.required_rubygems_version || ::Gem::Requirement.default
      def checksum = @checksum ||= path && Native.file_checksum(path)
      def problem = nil
      def unread?(_types = nil) = false
      def full_spec = spec

      def needs = @needs ||= record ? recorded(SpecDependencies.of(full_spec)) : SpecDependencies.of(full_spec)

      # Whether its record, or its lack of one, says that this is the gem from +origin+.
      def from?(origin, plain_sources = []) = Native::Record.vouches?(record, origin, plain_sources)

      private

      def recorded(needs)
        named = record.named.to_h
        found = record.found.to_h
        needs.uniq { |need| [need.name, need.type] }.map do |need|
          next need unless need.runtime?

          need.with(source: named[need.name] || need.source, found: found.slice(need.name).values)
        end
      end
    end
  end
end
