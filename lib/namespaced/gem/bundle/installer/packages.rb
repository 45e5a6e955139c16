# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Sees to it that Bundler finds no other gem's file for a spec. It takes any file of the right name from its caches.
    class Packages
      def initialize(sources:, provenance:, installed:, downloader:, session:)
        @sources = sources
        @provenance = provenance
        @installed = installed
        @downloader = downloader
        @session = session
        @checksums = {}
      end

      def strict?(spec) = @provenance.strict?(origin(spec))

      # All that is known of a gem that has to do with namespaces, or nil for any other.
      def gem(spec)
        return unless guarded?(spec) || !source(spec).plain?(spec)

        gem = cached_copy(spec) || remote(spec).described(spec) || copy(spec)
        @downloader.read(gem) if gem&.unread?
        gem || remote(spec).gem_for(spec)
      end

      # The checksum that the file of +spec+ must have, or nil for a plain gem that nothing could be mistaken for.
      def secure(spec)
        @checksums.fetch(spec.full_name) do
          @checksums[spec.full_name] = guarded?(spec) || downloaded?(spec) ? put_first(spec) : nil
        end
      end

      # Since 4.1, Bundler fetches the package of an installed gem again if `prune` has deleted it.
      def make_findable(spec)
        return if spec.remote || files(spec).any? || !remote(spec).online?

        remote(spec).hand_over(spec.name)
      end

      # Deletes a download that is not the listed gem, which would stop every later install. Gives the error, or nil.
      def discard(spec, error)
        return if spec.remote.nil? || @installed.of(spec).first&.cache_intact?

        problem = download_problem(spec, error) or return
        Files.delete(home_file(spec))
        Downloader.error(spec, problem)
      end

      private

      def source(spec) = @sources.of(spec.source)
      def remote(spec) = source(spec).remote
      def origin(spec) = source(spec).origin
      def copy(spec) = source(spec).copies.gem_for(spec)
      def home_file(spec) = File.join(Bundler.bundle_path, "cache", spec.file_name)

      def cached_copy(spec)
        gem = copy(spec)
        gem unless gem.is_a?(InstalledGem)
      end

      # Whether another origin's gem could be mistaken for it.
      def guarded?(spec) = !spec.default_gem? && (strict?(spec) || namesake?(spec))

      def downloaded?(spec)
        listed = remote(spec).described(spec)
        !listed.nil? && @downloader.started?(listed)
      end

      # Whether a file of that name in one of Bundler's caches may be another origin's gem.
      def namesake?(spec)
        installed = @installed.of(spec)
        return true if installed.any? { |gem| gem.forgotten?(remote(spec).described(spec)) }

        records = [*installed.map(&:record), AppCache.record(spec)].compact
        records.any? { |record| !@provenance.vouches?(record, origin(spec)) }
      end

      def files(spec)
        cached = spec.source.caches.map { |folder| File.join(folder, spec.file_name) }
        [*cached, home_file(spec)].uniq.select { |path| File.file?(path) }
      end

      def download_problem(spec, error)
        path = home_file(spec)
        problem = Downloader.problem(path, @checksums[spec.full_name]) if File.file?(path)
        return problem if problem

        require "rubygems/package"
        "it is not a readable gem with the index's checksum" if error.is_a?(Gem::Package::FormatError)
      end

      # Makes the right file the first that Bundler finds, and gives its checksum.
      def put_first(spec)
        AppCache.refuse_altered(spec, origin(spec))
        checksum = copy(spec)&.checksum || listed(spec).checksum
        right, wrong = files(spec).partition { |path| Native.same_gem?(Native.file_checksum(path), checksum) }
        return checksum if wrong.empty? && (right.any? || left_to_bundler?(spec, checksum))

        stage(spec, right.first || @downloader.path(listed(spec)))
      end

      def left_to_bundler?(spec, checksum) = checksum && spec.remote && !@downloader.started?(listed(spec))

      # Without a remote, Bundler takes the first file in the source's caches.
      def stage(spec, path)
        staged = File.join(own_cache(spec.source), spec.file_name)
        Files.copy(path, staged) unless path == staged
        spec.__swap__(PackageSpec.at(staged)) unless copy(spec)
        spec.remote = nil
        Native.file_checksum(staged)
      end

      def own_cache(source)
        folder = @downloader.folder(source)
        source.caches.unshift(folder) unless source.caches.first == folder
        folder
      end

      def listed(spec)
        remote(spec).specs(spec.name)
        label = "#{origin(spec).label(spec.name)} #{spec.version}"
        gem = remote(spec).find(spec) or raise Error, "#{label} is no longer listed. Run `bundle update #{spec.name}`."
        check_release(gem, label) if gem.is_a?(Release)
        gem
      end

      def check_release(release, label)
        raise Error, "Cannot use #{label}: #{release.problem}." if release.problem
        return if release.checksum

        @session.notice_once("#{label} has no checksum in its index, so it was not verified", :warning)
      end
    end
  end
end
