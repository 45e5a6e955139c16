# frozen_string_literal: true

module Namespaced
  module Gem
    # Before Bundler installs anything: fetches and checks the packages whose origin matters, and announces
    # the origin records. Bundler fetches and installs every other gem as it always does.
    class BundleInstallation
      # nil for a source of a project without namespaced gems.
      def self.of(source)
        project = source.namespaced_project if source.respond_to?(:namespaced_project)
        (@all ||= {}.compare_by_identity)[project] ||= new(project) if project&.engaged?
      end

      def self.prepare(specs, force:)
        specs = specs.select { |spec| of(spec.source) && spec.name != "bundler" }
        BundleError.translating { of(specs.first.source).prepare(specs, force) } if specs.any?
      end

      def initialize(project)
        @project = project
        @set = project.set
        @packages = BundlePackages.new(project)
      end

      def prepare(specs, force)
        Patches.verify!
        specs = specs.reject(&:default_gem?)
        present, wanted = specs.partition { |spec| !force && spec.source.send(:installed?, spec) }
        @packages.start(wanted)
        wanted.each { |spec| announce(spec, force) }
        present.each { |spec| adopt(spec) }
      end

      # The verified file of +spec+, or nil to leave it to Bundler.
      def package(spec) = BundleError.translating { @packages.path(spec) }

      # Bundler has put +spec+ into vendor/cache.
      def cached(spec, custom_path)
        path = ::Bundler.app_cache(custom_path).join(spec.file_name).to_s
        return unless File.file?(path)

        BundleError.translating do
          gem = @packages.gem(spec)
          VendorCache.write(path, (record(spec, gem, Native.file_checksum(path)) if gem))
        end
      end

      private

      def origin(spec) = @project.origins.of(spec.source)

      # The origin of each gem of the bundle.
      def found = @found ||= @project.definition.resolve.to_h { |spec| [spec.name, origin(spec)] }

      def record(spec, gem, checksum)
        joined = @project.resolved&.resolution&.router&.joined(spec.name) || []
        @set.record(gem, [origin(spec), *joined], found, checksum:)
      end

      def announce(spec, force)
        gem = @packages.gem(spec) || plain_gem(spec) or return
        LockCheck.new(@project, found).verify(Candidate.new(gem, origin(spec)))
        path = @packages.path(spec)
        expected = record(spec, gem, path && @packages.checksum(spec))
        Installation.expect(path ? File.expand_path(path) : spec.full_name, expected, force:)
        return if path.nil? || ::Bundler.settings[:no_install]

        Installation.check(spec, expected, ::Bundler.bundle_path.to_s, force:, flag: "--redownload")
      end

      # A plain gem's record says which of its dependencies a namespace has met.
      def plain_gem(spec)
        locked = @project.definition.resolve[spec.name].flat_map(&:dependencies)
        return unless locked.any? { |dependency| found.key?(dependency.name) && @set.strict?(found[dependency.name]) }

        @set.gem_for(spec)
      end

      # Records what only a checksum has shown, or dependencies that an install without the plugin left out.
      def adopt(spec)
        gem = @project.installed(spec.name).find { |installed| installed.full_name == spec.full_name }
        return unless gem && (gem.namespaced? || @set.strict?(origin(spec)))

        LockCheck.new(@project, found).verify(Candidate.new(gem, origin(spec))) if @project.exported?
        gem.adopt(record(spec, gem, gem.checksum)) if gem.unflattened? || !gem.from?(origin(spec), @set.plain_origins)
      end
    end
  end
end
