# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What each gem of a bundle needs, as far as its copy, its index entry or its gemspec shows.
    class KnownDependencies
      def initialize(sources:, source_list:, provenance:, installed:, path_specs:, candidates:)
        @sources = sources
        @source_list = source_list
        @provenance = provenance
        @installed = installed
        @path_specs = path_specs
        @candidates = candidates
      end

      # nil if nothing at hand shows it.
      def of(spec)
        return of_local(spec) unless remote?(spec)

        copy = copy_of(spec)
        return of_copy(copy) if copy

        listed = described(spec) or return of_plain_release(spec)
        listed.dependencies unless listed.unread?
      end

      # Adds that to the audit's +facts+.
      def describe(facts, spec)
        dependencies = of(spec) or return
        dependencies = OtherPlugins.alter(spec, dependencies) if dependencies.any?(&:named?)
        facts.describe(spec.name, IndexEntry.number(spec), origin(spec), dependencies)
      end

      # Adds the record of the copy that Bundler has chosen for +spec+, unless a checksum has vouched for it instead.
      def describe_copy(facts, spec)
        copy = source(spec).copies.gem_for(spec) if remote?(spec)
        return if copy.nil? || (!vouched?(copy, spec) && source(spec).copies.own?(copy))

        facts.add_copy(spec.name, IndexEntry.number(spec), origin(spec), copy.path || copy.spec.loaded_from,
                       copy.record)
      end

      # Only its package shows what a built gem names.
      def read_packages(specs)
        return if @source_list.offline?

        unread = specs.select { |spec| remote?(spec) && described(spec)&.unread? && !copy_of(spec) }
        PackageReader.new(@candidates).read(unread.map { |spec| Candidate.new(described(spec), origin(spec)) })
      end

      # An installed or cached copy that is known to be the gem of +spec+, or nil.
      def copy_of(spec)
        own_copies = source(spec).copies
        copies = [own_copies.gem_for(spec), *@installed.of(spec)].compact
        copies.reject! { |gem| gem.forgotten?(described(spec)) }
        copies.find { |gem| vouched?(gem, spec) || own_copies.own?(gem) }
      end

      private

      def remote?(spec) = spec.source.is_a?(Bundler::Source::Rubygems)
      def origin(spec) = @source_list.origin_of(spec.source)
      def source(spec) = @sources.listed(spec.source)
      def described(spec) = source(spec).remote.described(spec)
      def vouched?(copy, spec) = @provenance.vouches?(copy.record, origin(spec))

      # A record saves evaluating the gemspec. It has no requirements, which matter only for URI names.
      def of_copy(copy)
        return copy.dependencies if !copy.is_a?(InstalledGem) || copy.unflattened? || copy.record&.damaged?
        return [] unless copy.recorded?

        copy.record.named.any? ? copy.dependencies : copy.record.dependencies
      end

      # Another Bundler plugin's source has no gemspecs of ours, and one that Bundler has not read shows nothing.
      def of_local(spec)
        return [] unless spec.source.respond_to?(:namespaced_gemspecs)

        gemspecs = spec.source.namespaced_gemspecs or return
        gemspecs.key?(spec.name) ? @path_specs.gem_for(gemspecs[spec.name]).dependencies : []
      end

      # A source without an API says nothing of a release but its gemspec.
      def of_plain_release(spec)
        return source(spec).remote.gem_for(spec).dependencies if spec.instance_of?(Bundler::RemoteSpecification)

        [] if spec.is_a?(Bundler::EndpointSpecification) && !SpecDependencies.namespaced?(spec)
      end
    end
  end
end
