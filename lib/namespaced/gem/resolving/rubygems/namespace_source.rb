# frozen_string_literal: true

require "rubygems/remote_fetcher" # Gem::Source in RubyGems 3.3 uses URI without loading it.

module Namespaced
  module Gem
    # A namespace as a Gem::Source. It has no Marshal API, so a gemspec is read from its package.
    class NamespaceSource < ::Gem::Source
      def initialize(url, invocation)
        super("#{url}/")
        @url = url
        @shelf = invocation.shelf({})
        @session = @shelf.session
      end

      # Lowest version first; of one version, the best platform last.
      def tuples_for(name)
        releases = @shelf.releases(@url, name).sort_by do |release|
          [release.version, GemSet.platform_fit(release.platform)]
        end
        releases.map { |release| tuple(name, release.version, release.platform) }
      end

      def tuples
        versions = @session.catalog.versions(@url)
        unless versions
          raise Error, "There is no namespace at #{@url}: #{@url}/versions answered 404. Check its spelling."
        end

        versions.names.flat_map { |name| versions[name].map { |number| tuple(name, *number.split("-", 2)) } }
      end

      def fetch_spec(tuple) = package(tuple).spec

      def download(spec, directory = Dir.pwd)
        from = package(spec).gem.path
        to = File.join(directory, spec.file_name)
        if File.exist?(to) && Native.file_checksum(to) != Native.file_checksum(from)
          raise Error,
                "#{to} is a different gem from #{Native.label(spec.name, @url)} #{spec.version}. Move it away first."
        end

        to.tap { Files.copy(from, to) }
      end

      # +wanted+ is anything with a name and a full name.
      def package(wanted)
        release = @shelf.releases(@url, wanted.name).find { |candidate| candidate.full_name == wanted.full_name }
        raise Error, "#{@url} no longer lists #{wanted.full_name}. InstallCommandPatch another version." unless release

        @session.downloads.fetch([release]).first
      end

      private

      def tuple(name, version, platform = ::Gem::Platform::RUBY)
        ::Gem::NameTuple.new(name, ::Gem::Version.create(version), platform.to_s)
      end
    end
  end
end
