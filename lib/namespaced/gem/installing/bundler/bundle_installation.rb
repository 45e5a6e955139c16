# frozen_string_literal: true

module Namespaced
  module Gem
    # Fetches and checks a project's packages, and makes their origin records, before Bundler installs any.
    class BundleInstallation
      def initialize(project)
        @project = project
        @paths = {}
        @checksums = {}
      end

      def resolved(resolution, picks)
        @resolution = resolution
        @origins = picks.to_h { |pick| [pick.gem.name, pick.origin] }
      end

      def run(specs, force)
        @force = force
        present, wanted = specs.partition { |spec| spec.default_gem? || (!force && installed?(spec)) }
        releases = wanted.map { |spec| shelf(spec).gem_for(spec) }.grep(Release)
        @project.session.downloads.fetch(releases) unless releases.empty?
        wanted.each { |spec| check(spec) }
        present.each { |spec| adopt(spec) }
      end

      def installed?(spec) = installed(spec).then { |gem| !gem.nil? && File.directory?(gem.spec.full_gem_path) }

      # The verified file of +spec+, or nil to leave a plain gem that is at hand to Bundler.
      def package(spec)
        @paths.fetch(spec.full_name) do
          Bundle.translating_errors do
            path = @paths[spec.full_name] = find_package(spec)
            path&.tap { Installation.expect(path, package_record(spec, path), force: @force) }
          end
        end
      end

      def note_cached(spec, custom_path)
        path = ::Bundler.app_cache(custom_path).join(spec.file_name).to_s
        VendorCache.write(path, record(pick(spec), Native.file_checksum(path))) if File.file?(path)
      end

      private

      def origin(spec) = @project.origins.of(spec.source)
      def shelf(spec) = @project.shelf(spec.source.namespaced_modes[:remote])
      def pick(spec) = Candidate.new(shelf(spec).gem_for(spec) || LocalGem.new(spec, needs: []), origin(spec))
      def release(spec) = @project.shelf(true).gem_for(spec, cached: false, installed: false)

      def installed(spec)
        gems = shelf(spec).installed(spec.source, origin(spec), spec.name).map(&:gem)
        gems.find { |gem| gem.full_name == spec.full_name }
      end

      def record(pick, checksum)
        return @resolution.record(pick, @origins, checksum:) if @resolution

        lock = @project.lock
        @origins ||= lock.names.to_h { |name| [name, lock.remote?(name) ? @project.origins.locked(name) : :local] }
        pick.record(found: @origins, checksum:)
      end

      def package_record(spec, path) = record(pick(spec), @checksums[path] ||= Native.file_checksum(path))

      def check(spec)
        path = package(spec) or return
        LockCheck.new(@project).verify(pick(spec)) unless @resolution
        return if ::Bundler.settings[:no_install]

        expected = package_record(spec, path)
        Installation.check(spec, expected, ::Bundler.bundle_path.to_s, force: @force, flag: "--redownload")
      end

      # Records what only a checksum has shown, or dependencies that an install without the plugin left out.
      def adopt(spec)
        gem = installed(spec)
        return if gem.nil? || gem.default_gem?

        whole = gem.record || !SpecDependencies.namespaced?(gem.full_spec)
        return if whole && gem.from?(origin(spec), shelf(spec).plain_sources)

        gem.adopt(record(Candidate.new(gem, origin(spec)), gem.checksum))
      end

      def find_package(spec)
        case (gem = spec.default_gem? ? release(spec) : shelf(spec).gem_for(spec))
        when Release then download(gem)
        when InstalledGem then package_of_installed(gem, spec) if gem.record
        else gem&.path
        end
      end

      def package_of_installed(gem, spec)
        paths = [gem.cache_file, ::Bundler.app_cache.join(spec.file_name).to_s]
        at_hand = paths.find { |path| Native.file_checksum(path) == gem.checksum }
        return at_hand if at_hand

        listed = release(spec)
        return download(listed) if listed

        raise Error, "#{gem.label} #{gem.version} is no longer listed. Run `bundle update #{gem.name}`."
      end

      def download(release)
        package = @project.session.downloads.fetch([release]).first
        return package.gem.path unless release.dup.read(package.spec)

        raise Error, "#{release.full_name} from #{release.source} has dependencies that its index does not " \
                          "list. Tell the server's operator."
      end
    end
  end
end
