# frozen_string_literal: true

require "rubygems/package"

module Namespaced::Gem
  module RubyGems
    # Packages from namespaces, fetched concurrently into a private directory and checked before anything reads them.
    class Downloader
      def initialize(http, adapter)
        @http = http
        @adapter = adapter
        @paths = {}.compare_by_identity
        @transfers = {}.compare_by_identity
        @packages = {}.compare_by_identity
      end

      # Begins to fetch those that are not at hand.
      def start(releases, offline: false)
        releases.each { |release| @paths[release] ||= at_hand(release) || transfer(release, offline) }
      end

      # The verified Gem::Package of each release, in order.
      def fetch(releases, offline: false)
        start(releases, offline:)
        releases.map { |release| @packages[release] ||= finish(release) }
      end

      # Reads the release's own gemspec.
      def read(release) = release.read(SpecDependencies.of(fetch([release]).first.spec))

      # A new, empty directory that goes when this process ends.
      def scratch
        @scratch ||= Files.scratch_directory
        @count = @count.to_i + 1
        Files.make_directory("#{@scratch}/#{@count}")
      end

      private

      # A file on this machine with the checksum of +gem+, or nil.
      def at_hand(gem)
        raise Error, "Cannot use #{gem}: #{gem.problem}." if gem.problem
        return unless gem.checksum

        paths = @adapter.package_directories.map { |directory| file_in(directory, gem) }
        paths.find { |path| File.file?(path) && Native.same_gem?(Native.file_checksum(path), gem.checksum) }
      end

      def url(release) = "#{release.origin.url}/#{release.path}"

      def file_in(directory, gem) = File.join(directory, "#{gem.full_name}.gem")

      def transfer(release, offline)
        raise Error, "#{release} is not on this machine. Run the command again without --local." if offline

        path = file_in(scratch, release)
        @transfers[release] = Transfer.new(@http, release, path)
        path
      end

      def finish(release)
        await(release) if @transfers.key?(release)
        package = Gem::Package.new(@paths[release])
        spec = specification(release, package)
        spec.content_address = release.content_address if release.content_address && spec.platform == release.platform
        return package if spec.name == release.name && spec.full_name == release.full_name

        raise Error, "#{url(release)} holds #{Native.shown(spec.full_name)}, not #{release}. " \
                     "Tell the server's operator."
      end

      def await(release)
        @transfers[release].finish(@adapter.terminal)
        unverified = "#{release} has no checksum in its index, so it was not verified"
        @adapter.warning(Spelling.as_written(unverified)) unless release.checksum
      rescue FetchError => e
        raise e, "Could not download #{release} from #{url(release)}: #{e.message}.", cause: nil
      end

      def specification(release, package)
        package.spec
      rescue StandardError => e
        raise Error, "#{release} from #{url(release)} is not a readable gem (#{Native.shown(e.message)}). " \
                     "Tell the server's operator.", cause: nil
      end
    end
  end
end
