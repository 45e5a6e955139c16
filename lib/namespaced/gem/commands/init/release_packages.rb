# frozen_string_literal: true

require "rubygems/package"

module Namespaced
  module Gem
    # The packages of the running release: its own, those in given files, and those that a source lists.
    class ReleasePackages
      # The bytes of the packages on this machine, by platform.
      attr_reader :at_hand

      def self.file_name(platform) = "#{NAME}-#{VERSION}#{"-#{platform}" unless platform == ::Gem::Platform::RUBY}.gem"

      def initialize(paths)
        folder = File.dirname(ROOT, 3)
        own = ["#{File.dirname(folder, 2)}/cache/#{File.basename(folder)}.gem", *Dir.glob("#{folder}/#{NAME}-*.gem")]
        files = [*own.find { |path| File.file?(path) }, *paths]
        @at_hand = files.to_h { |path| [platform_of(path), File.binread(path)] }
      end

      def checksums = at_hand.transform_values { |bytes| Native.checksum(bytes) }

      # The SHA-256 of each package of this release on one of Bundler's sources, by platform.
      def listed(source)
        source = ::Bundler::Source::Rubygems.new("remotes" => source.remotes.first.to_s)
        source.remote!
        source.add_dependency_names(NAME)
        specs = ::Bundler.settings.temporary(retry: 0) { source.specs.search(NAME) }
        specs = specs.select { |spec| spec.version.to_s == VERSION && spec.remote }
        specs.to_h do |spec|
          platform = (spec.platform || ::Gem::Platform::RUBY).to_s # Bundler 2.3 has nil for that.
          [platform, stated_checksum(spec) || Native.checksum(download(source, platform))]
        end
      end

      def download(source, platform)
        require_relative "../../bootstrap/fetcher"
        remote = ::Bundler::Source::Rubygems::Remote.new(source.remotes.first)
        job = { url: remote.uri.to_s, mirrored: remote.original_uri&.to_s, source: remote.anonymized_uri, settings: {} }
        ::NamespacedGemFetcher.new(job).get(ReleasePackages.file_name(platform.to_s))
      rescue ::NamespacedGemFetcher::Failure => e
        raise Error, e.message, cause: nil
      end

      private

      # As the file's name spells it, which an older RubyGems shortens.
      def platform_of(path)
        spec = ::Gem::Package.new(path).spec
        return spec.original_platform.to_s if spec.name == NAME && spec.version.to_s == VERSION

        raise Error, "#{path} is #{Native.shown(spec.full_name)}. Give a package of #{NAME} #{VERSION}."
      rescue ::Gem::Package::Error, SystemCallError
        raise Error, "#{path} is not a readable gem. Give a package of #{NAME} #{VERSION}.", cause: nil
      end

      def stated_checksum(spec) = StockRelease.stated_checksum(spec)&.slice(/\A\h{64}\z/)
    end
  end
end
