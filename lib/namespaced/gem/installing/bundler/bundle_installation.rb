# frozen_string_literal: true

module Namespaced
  module Gem
    # Before Bundler installs anything: fetches and checks the packages whose origin matters, and announces
    # the origin records. Bundler fetches and installs every other gem as it always does.
    class BundleInstallation
      # nil for a source of a project without namespaced gems.
      def self.of(source)
        project = source.namespaced_watch&.project if source.respond_to?(:namespaced_watch)
        (@all ||= {}.compare_by_identity)[project] ||= new(project) if project
      end

      def self.prepare(specs, force:)
        specs = specs.select { |spec| of(spec.source) && spec.name != "bundler" }
        BundleError.explaining { of(specs.first.source).prepare(specs, force) } if specs.any?
      end

      def initialize(project)
        @project = project
        @set = project.set
        @packages = BundlePackages.new(project)
      end

      def prepare(specs, force)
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
        @set.record(gem, [origin(spec), *@project.audit.twins(spec.name)], found_for(spec), checksum:)
      end

      # Other projects will read the record, so what only this Gemfile or its lockfile takes from elsewhere does not
      # pass for a gem that the namespace lacks.
      def found_for(spec)
        home = origin(spec)
        return found unless @set.strict?(home)

        plain = @project.definition.resolve[spec.name].flat_map(&:dependencies).map(&:name)
        plain.select! { |name| found[name]&.default? && @project.session.catalog.holds(home, name, online: false) }
        found.except(*plain)
      end

      def announce(spec, force)
        gem = @packages.gem(spec) || plain_gem(spec) or return
        path = @packages.path(spec)
        expected = record(spec, gem, path && @packages.checksum(spec))
        Installation.expect(spec.full_name, expected, force:)
        return if path.nil? || ::Bundler.settings[:no_install]

        Installation.check(spec, expected, ::Bundler.bundle_path.to_s, force:, flag: "--redownload")
      end

      # A plain gem's record says which of its dependencies a namespace has met.
      def plain_gem(spec)
        locked = @project.definition.resolve[spec.name].flat_map(&:dependencies)
        return unless locked.any? { |dependency| found.key?(dependency.name) && @set.strict?(found[dependency.name]) }

        @set.gem_for(spec)
      end

      # Records what only a checksum has shown, what an install without the plugin left out, and what has left the
      # gem's namespace.
      def adopt(spec)
        gem = @project.installed.of(spec).first
        return unless gem && (gem.namespaced? || @set.strict?(origin(spec)))

        origins = [origin(spec), *@project.audit.twins(spec.name)]
        known = origins.all? { |it| gem.from?(it, @set.plain_origins) }
        return if known && !gem.unflattened? && !lost?(gem, origins.first)

        gem.adopt(record(spec, gem, gem.checksum))
      end

      def lost?(gem, home)
        gem.dependencies.any? do |it|
          it.recorded_origin == home && found[it.name]&.default? &&
            @project.session.catalog.holds(home, it.name, online: false) == false
        end
      end
    end
  end
end
