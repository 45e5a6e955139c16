# frozen_string_literal: true

module Namespaced
  module Gem
    # The .gem files of a bundle that cannot be left to Bundler, which takes any file of the right name.
    class BundlePackages
      def initialize(project)
        @project = project
        @set = project.set
        @paths = {}
        @checksums = {}
      end

      # Those from namespaces download together.
      def start(specs)
        releases = specs.filter_map { |spec| index(spec).described(spec) unless vendored(spec) }.grep(Release)
        @project.session.downloads.start(releases) unless releases.empty?
      end

      # All that is known of a gem that has to do with namespaces, or nil for any other.
      def gem(spec)
        gem = vendored(spec) || index(spec).described(spec) || index(spec).copies.gem_for(spec)
        return unless guarded?(spec) || index(spec).described(spec) || index(spec).copies.namespaced?(spec)

        index(spec).read(gem) if gem&.unread?
        gem || @set.gem_for(spec)
      end

      # The verified file, or nil for a plain gem that nothing could be mistaken for.
      def path(spec)
        @paths.fetch(spec.full_name) do
          needed = !spec.default_gem? && (guarded?(spec) || index(spec).stock.downloaded?(index(spec).described(spec)))
          @paths[spec.full_name] = needed ? find(spec) : nil
        end
      end

      # A download has been checked against its index's checksum, so it is not hashed again.
      def checksum(spec) = @checksums[spec.full_name] || Native.file_checksum(path(spec))

      private

      def index(spec) = @set.index(spec.source)

      def guarded?(spec) = @set.strict?(index(spec).origin) || namesake?(spec)

      # Whether a file of that name in one of Bundler's caches may be another origin's gem.
      def namesake?(spec)
        records = [*@project.installed.of(spec).map(&:record), VendorCache.record(spec)].compact
        records.any? { |record| !Native::Record.vouches?(record, index(spec).origin, @set.plain_origins) }
      end

      def vendored(spec)
        gem = index(spec).copies.gem_for(spec)
        gem unless gem.is_a?(InstalledGem)
      end

      def find(spec)
        refuse_altered(spec)
        installed = index(spec).copies.gem_for(spec)
        vendored(spec)&.path || (installed && cached(installed)) || download(spec)
      end

      def refuse_altered(spec)
        return unless VendorCache.altered?(spec) && VendorCache.record(spec).origin == index(spec).origin

        raise Error, "#{VendorCache.path(spec)} no longer has the checksum that was recorded for " \
                     "#{index(spec).origin.label(spec.name)}. Find out why, then delete it and run `bundle cache`."
      end

      def cached(gem)
        paths = [VendorCache.path(gem), gem.cache_file]
        paths.find { |path| Native.same_gem?(Native.file_checksum(path), gem.checksum) }
      end

      def download(spec)
        gem = listed(spec)
        path = index(spec).package(gem)
        @checksums[spec.full_name] = gem.checksum if gem.is_a?(Release)
        return path unless gem.is_a?(Release) && !gem.unread? && gem.dup.read(SpecDependencies.of(package_spec(gem)))

        raise Error, "#{gem} has dependencies that its index does not list. Tell the server's operator."
      end

      def package_spec(release) = @project.session.downloads.fetch([release]).first.spec

      def listed(spec)
        index = index(spec)
        found = spec if index.copies.gem_for(spec).nil?
        found ||= index.remote(spec.name).load(spec.name).find { |other| other.full_name == spec.full_name }
        return index.described(found) || index.stock.plain_gem(found) if found

        raise Error, "#{index.origin.label(spec.name)} #{spec.version} is no longer listed. " \
                     "Run `bundle update #{spec.name}`."
      end
    end
  end
end
