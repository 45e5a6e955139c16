# frozen_string_literal: true

module Namespaced
  module Gem
    # Bundler's specs for the releases of a source that only URI names refer to, read by our own Catalog.
    class NamespaceSpecs
      # Bundler asks a spec's fetcher only where it came from.
      Provenance = Struct.new(:uri)

      def initialize(project, owner)
        BundlerPatches.for_fetching
        @project = project
        @session = project.session
        @owner = owner
        @source = owner.source
        @index = ::Bundler::Index.new
        @specs = {}
        @gems = {}
      end

      # Takes the place of Bundler's remote specs. In a resolution, a failure waits until that gem is chosen.
      def index
        names = @owner.needed - @specs.keys
        names.each { |name| @session.catalog.request(@owner.origin, name) }
        names.each do |name|
          load(name)
        rescue Error
          raise unless @project.resolver
        end
        @index
      end

      def load(name)
        @specs[name] ||= begin
          info = @session.catalog.info(@owner.origin, name) if Native.gem_name?(name)
          specs = (info&.releases || []).map { |release| add(release) }
          @source.namespaced_reset
          specs
        end
      end

      def gem_for(spec) = @gems[spec.full_name]

      def package(release) = @session.downloads.fetch([release]).first.gem.path

      def read(release) = @session.downloads.read(release)

      private

      def add(release)
        suffix = release.content_address || release.platform.to_s
        spec = ::Bundler::EndpointSpecification.new(release.name, release.version, suffix,
                                                    Provenance.new("#{@owner.origin}/"), [], metadata(release))
        spec.source = @source
        spec.remote = remote
        @source.checksum_store.replace(spec, spec.checksum) if @source.respond_to?(:checksum_store)
        @session.adapter.specs[release] = spec
        @gems[spec.full_name] = release
        @owner.present(release)
        @index << spec
        spec
      end

      def metadata(release)
        lists = { "checksum" => [*release.checksum], "created_at" => [*release.created_at],
                  "ruby" => release.required_ruby_version.as_list,
                  "rubygems" => release.required_rubygems_version.as_list }
        lists["platform"] = ["= #{release.platform}"] if release.content_address
        lists.reject { |_, values| values.empty? }.to_a
      end

      def remote
        @remote ||= begin
          uri = @source.remotes.first
          options = @source.respond_to?(:cooldown_for) ? { cooldown: @source.cooldown_for(uri) } : {}
          ::Bundler::Source::Rubygems::Remote.new(uri, **options)
        end
      end
    end
  end
end
