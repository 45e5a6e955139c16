# frozen_string_literal: true

module Namespaced
  module Gem
    # Builds Bundler's specs for remote gems, and is prepended to their classes.
    module Endpoints
      # Bundler asks a spec's fetcher only where it came from.
      Fetcher = Struct.new(:uri)

      class << self
        def for(release, source)
          metadata = [["checksum", [release.checksum].compact], ["created_at", [release.created_at].compact]]
          spec = build(release, source, release.name, SpecDependencies.dependencies(release.needs.select(&:runtime?)), metadata)
          spec.remote = remote(source)
          source.checksum_store.replace(spec, spec.checksum) if source.respond_to?(:checksum_store)
          spec
        end

        def build(gem, source, name, dependencies, metadata = [])
          ::Bundler::EndpointSpecification.prepend(self) unless ::Bundler::EndpointSpecification <= self
          metadata = metadata.reject { |_, values| values.empty? }
          metadata += [["ruby", gem.required_ruby_version.as_list],
                       ["rubygems", gem.required_rubygems_version.as_list]]
          rows = dependencies.map { |dependency| [dependency.name, dependency.requirement.as_list] }
          fetcher = Fetcher.new(gem.respond_to?(:source) ? "#{gem.source}/" : source.to_s)
          ::Bundler::EndpointSpecification.new(name, gem.version, gem.platform.to_s, fetcher, rows, metadata)
                                          .tap { |spec| spec.source = source }
        end

        # Lets Bundler's cooldown hold back an installed copy of +endpoint+, which then counts as remote.
        def date(copy, endpoint)
          return unless copy.respond_to?(:created_at=)

          ::Bundler::RemoteSpecification.prepend(self)
          copy.created_at = endpoint.created_at
          copy.remote = endpoint.remote
        end

        private

        def remote(source)
          (@remotes ||= {}.compare_by_identity)[source] ||= begin
            uri = source.remotes.first
            options = source.respond_to?(:cooldown_for) ? { cooldown: source.cooldown_for(uri) } : {}
            ::Bundler::Source::Rubygems::Remote.new(uri, **options)
          end
        end
      end

      # Bundler compares the package's dependencies with the index's here.
      def __swap__(spec)
        spec.post_install_message = nil if spec.name == NAME # It says how to get the plugin loaded.
        super(Bundle.translating_errors { SpecDependencies.flatten(spec) })
      end
    end
  end
end
