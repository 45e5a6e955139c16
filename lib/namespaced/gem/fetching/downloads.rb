# frozen_string_literal: true

require "rubygems/package"

module Namespaced
  module Gem
    # Packages, fetched concurrently into a private directory and checked before anything reads them.
    class Downloads
      def initialize(session)
        @session = session
        @paths = {}.compare_by_identity
        @transfers = {}.compare_by_identity
        @packages = {}.compare_by_identity
      end

      # The verified Gem::Package of each release, in order.
      def fetch(releases, offline: false)
        releases.each { |release| @paths[release] ||= at_hand(release) || start(release, offline) }
        releases.map { |release| @packages[release] ||= finish(release) }
      end

      # Reads each release's own gemspec. The packages are cached, since the install may be another run.
      def read(releases, offline: false)
        releases.zip(fetch(releases, offline:)) do |release, package|
          release.read(package.spec)
          keep(release)
        end
      end

      private

      def host = @session.host
      def label(release) = Candidate.new(release, (release.source if Gem.namespace_url?(release.source))).to_s
      def url(release) = @session.http.url(release.source, release.path)
      def file_in(directory, release) = File.join(directory, "#{release.full_name}.gem")
      def kept_directory(release) = File.join(@session.cache_directory, "gems", release.checksum)

      def at_hand(release)
        raise Error, "Cannot use #{label(release)} from #{release.source}: #{release.problem}." if release.problem
        return unless release.checksum

        paths = [*host.package_directories, kept_directory(release)].map { |directory| file_in(directory, release) }
        paths.find { |path| File.file?(path) && Native.file_checksum(path) == release.checksum }
      end

      def start(release, offline)
        raise Error, "#{label(release)} is not on this machine. Run the command again without --local." if offline

        @directory ||= Files.scratch_directory
        path = file_in(Files.make_directory("#{@directory}/#{@paths.size}"), release)
        @transfers[release] = Transfer.new(@session, release, path)
        path
      end

      def finish(release)
        await(release) if @transfers.key?(release)
        package = ::Gem::Package.new(@paths[release])
        spec = specification(release, package)
        return package if spec.name == release.name && spec.full_name == release.full_name

        raise Error, "#{url(release)} holds #{Native.shown(spec.full_name)}, not #{label(release)}. " \
                     "Tell the server's operator."
      end

      def await(release)
        host.fetching(release)
        @transfers[release].finish
        unchecked = release.checksum.nil? && release.checksum_expected?
        host.warning("#{label(release)} has no checksum in its index, so it was not verified") if unchecked
        keep(release) if host.cache_packages?
      rescue FetchError => e
        raise Error, "Could not download #{label(release)} from #{url(release)}: #{e.message}.", cause: nil
      end

      def specification(release, package)
        package.spec
      rescue StandardError => e
        raise Error, "#{label(release)} from #{url(release)} is not a readable gem (#{Native.shown(e.message)}). " \
                     "Tell the server's operator.", cause: nil
      end

      def keep(release)
        return unless release.checksum && @transfers.key?(release)

        Files.copy(@paths[release], file_in(kept_directory(release), release))
      rescue SystemCallError
        nil # The cache only saves time.
      end
    end
  end
end
