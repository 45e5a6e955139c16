# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Sees to it that Bundler finds no other gem's file for a spec. It takes any file of the right name from its caches.
    class Packages
      def initialize(project)
        @project = project
        @set = project.set
        @checksums = {}
      end

      # All that is known of a gem that has to do with namespaces, or nil for any other.
      def gem(spec)
        copies = @set.copies(spec.source)
        gem = vendored(spec) || listing(spec).described(spec) || copies.gem_for(spec)
        return unless guarded?(spec) || listing(spec).described(spec) || copies.namespaced?(spec)

        @project.downloads.read(gem) if gem&.unread?
        gem || listing(spec).gem_for(spec)
      end

      # Whether another origin's gem could be mistaken for it.
      def guarded?(spec) = !spec.default_gem? && (@set.strict?(origin(spec)) || namesake?(spec))

      # The checksum that the file of +spec+ must have, or nil for a plain gem that nothing could be mistaken for.
      def secure(spec)
        @checksums.fetch(spec.full_name) do
          listed = listing(spec).described(spec)
          wanted = guarded?(spec) || (listed && @project.downloads.started?(listed))
          @checksums[spec.full_name] = wanted ? find(spec) : nil
        end
      end

      # Since 4.1, Bundler fetches the package of an installed gem again if `prune` has deleted it.
      def make_findable(spec)
        return if spec.remote || files(spec).any? || !listing(spec).online?

        listing(spec).hand_over(spec.name)
      end

      # Deletes a download that is not the listed gem, which would stop every later install. Gives the error, or nil.
      def discard(spec, error)
        return unless spec.remote && !@project.installed.of(spec).first&.cache_intact?

        path = home_file(spec)
        problem = Downloader.problem(path, @checksums[spec.full_name]) if File.file?(path)
        problem ||= "it is not a readable gem with the index's checksum" if error.is_a?(Gem::Package::FormatError)
        return unless problem

        Files.delete(path)
        Downloader.error(spec, problem)
      end

      private

      def origin(spec) = @project.origins.of(spec.source)
      def listing(spec) = @set.listing(spec.source)
      def has?(path, checksum) = Native.same_gem?(Native.file_checksum(path), checksum)
      def home_file(spec) = File.join(Bundler.bundle_path, "cache", spec.file_name)

      # Whether a file of that name in one of Bundler's caches may be another origin's gem.
      def namesake?(spec)
        return true if @project.installed.of(spec).any? { |gem| gem.forgotten?(listing(spec).described(spec)) }

        records = [*@project.installed.of(spec).map(&:record), AppCache.record(spec)].compact
        records.any? { |record| !@set.vouches?(record, origin(spec)) }
      end

      def files(spec)
        paths = [*spec.source.caches.map { |folder| File.join(folder, spec.file_name) }, home_file(spec)]
        paths.uniq.select { |path| File.file?(path) }
      end

      def vendored(spec)
        gem = @set.copies(spec.source).gem_for(spec)
        gem unless gem.is_a?(InstalledGem)
      end

      def find(spec)
        refuse_altered(spec)
        copy = @set.copies(spec.source).gem_for(spec)
        checksum = copy&.checksum || listed(spec).checksum
        right, wrong = files(spec).partition { |path| has?(path, checksum) }
        return checksum if wrong.empty? && (right.any? || left_to_bundler?(spec, checksum))

        stage(spec, right.first || @project.downloads.path(listed(spec)))
      end

      def left_to_bundler?(spec, checksum) = checksum && spec.remote && !@project.downloads.started?(listed(spec))

      # Without a remote, Bundler takes the first file in the source's caches.
      def stage(spec, path)
        folder = @project.downloads.folder(spec.source)
        staged = File.join(folder, spec.file_name)
        Files.copy(path, staged) unless path == staged
        spec.source.caches.unshift(folder) unless spec.source.caches.first == folder
        spec.__swap__(Gem::Package.new(staged).spec) unless @set.copies(spec.source).gem_for(spec)
        spec.remote = nil
        Native.file_checksum(staged)
      end

      def refuse_altered(spec)
        return unless AppCache.altered?(spec) && AppCache.record(spec).origin == origin(spec)

        raise Error, "#{AppCache.path(spec)} no longer has the checksum that was recorded for " \
                     "#{origin(spec).label(spec.name)}. Find out why, then run: rm #{AppCache.path(spec).dump}"
      end

      def listed(spec)
        listing(spec).specs(spec.name)
        gem = listing(spec).find(spec)
        label = "#{origin(spec).label(spec.name)} #{spec.version}"
        raise Error, "#{label} is no longer listed. Run `bundle update #{spec.name}`." unless gem
        raise Error, "Cannot use #{label}: #{gem.problem}." if gem.is_a?(Release) && gem.problem

        warning = "#{label} has no checksum in its index, so it was not verified"
        @project.session.notice_once(warning, :warning) if gem.is_a?(Release) && gem.checksum.nil?
        gem
      end
    end
  end
end
