# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Announces the origin records before Bundler installs anything, and refuses what would replace another gem.
    # Bundler downloads and installs each gem with its own code.
    class Installer
      # nil for a source of a project without namespaced gems.
      def self.of(source)
        project = source.namespaced_watch&.project if source.is_a?(Bundler::Source::Rubygems)
        (@all ||= {}.compare_by_identity)[project] ||= new(project) if project
      end

      def self.prepare(specs, force:)
        specs = specs.select { |spec| of(spec.source) && spec.name != "bundler" }
        BundleError.explaining { of(specs.first.source).prepare(specs, force) } if specs.any?
      end

      def initialize(project)
        @project = project
        @set = project.set
        @packages = Packages.new(project)
        @announced = {}
      end

      def prepare(specs, force)
        defaults, specs = specs.partition(&:default_gem?)
        defaults.each { |spec| @set.listing(spec.source).hand_over(spec.name) }
        present, wanted = specs.partition { |spec| !force && installed?(spec) }
        wanted.each { |spec| announce(spec, force) }
        wanted.each { |spec| @packages.make_findable(spec) }
        present.each { |spec| adopt(spec) }
        return unless Bundler.use_system_gems?

        Substitutes.new(@project).among(specs).each { |name| Namesakes.mark(name, Bundler.bundle_path.to_s) }
      end

      # Around Bundler's download and install of +spec+, on one of its workers. The block takes Bundler's +options+.
      def perform(spec, options)
        options = options.to_h
        # Before 2.5, `bundle pristine` comes here directly.
        BundleError.translating { announce(spec, true) } if options[:force] && !@announced.key?(spec.full_name)
        return yield options unless @announced[spec.full_name]

        # Bundler would take any installed gem of that name and version for this one.
        explaining(spec) { yield options.merge(force: true) }
      end

      # The block puts +spec+ into vendor/cache.
      def cache(spec, custom_path)
        BundleError.translating { @packages.secure(spec) }
        BundleError.translating { @packages.make_findable(spec) }
        note_pending(spec)
        yield
        path = Bundler.app_cache(custom_path).join(spec.file_name).to_s
        note_siblings(File.dirname(path))
        return if !File.file?(path) || only_locked?(spec)

        BundleError.translating do
          gem = @packages.gem(spec)
          AppCache.write(path, (record(spec, gem, Native.file_checksum(path)) if gem))
        end
      end

      private

      def origin(spec) = @project.origins.of(spec.source)

      # Bundler's workers print the backtrace of each error.
      def explaining(spec)
        yield
      rescue StandardError => e
        error = @packages.discard(spec, e) || e
        BundleError.translating { raise error } if error.is_a?(Error)
        raise unless error.is_a?(Bundler::HTTPError)

        raise error, "#{error.message}#{@set.listing(spec.source).mirror_advice}", []
      end

      def note_pending(spec)
        PendingPackages.add(Bundler.bundle_path.to_s, spec.file_name) if spec.remote && @set.strict?(origin(spec))
      end

      def note_siblings(folder)
        LocalSiblings.new(@project).note(folder) unless @noted_in == folder || @project.watch.local_sources.empty?
        @noted_in = folder
      end

      def twins(spec) = @project.audit.twins(spec.name)
      def installed?(spec) = spec.is_a?(Bundler::StubSpecification) && File.directory?(spec.full_gem_path)

      # The origin of each gem of the bundle.
      def found = @found ||= @project.definition.resolve.to_h { |spec| [spec.name, origin(spec)] }

      def only_locked?(spec) = @set.copies(spec.source).only_locked?(spec)

      # Other projects do not share this one's lockfile, so its word for an origin is not recorded.
      def record(spec, gem, checksum)
        return @set.record(gem, [], {}, checksum:) if only_locked?(spec)

        @set.record(gem, [origin(spec), *twins(spec)], found_for(spec), checksum:)
      end

      # Other projects and executables read the record, so it has only what the gem's own source says: that it has a
      # plain dependency, or lacks it.
      def found_for(spec)
        home = origin(spec)
        return {} unless @set.strict?(home)

        names = @project.definition.resolve[spec.name].flat_map(&:dependencies).map(&:name)
        names.to_h { |name| [name, found_from(home, name)] }.compact
      end

      def found_from(home, name)
        return home if found[name] == home

        Origin::DEFAULT if @project.session.cache.holds(home, name) == false
      end

      def announce(spec, force)
        @announced[spec.full_name] = nil
        gem = @packages.gem(spec) || (@set.gem_for(spec) if twins(spec).any?) or return
        checksum = @packages.secure(spec)
        expected = record(spec, gem, checksum)
        ExpectedPackages.add(spec.full_name, expected, force:)
        @announced[spec.full_name] = checksum
        note_pending(spec)
        return if checksum.nil? || Bundler.settings[:no_install]

        Overwrite.new(spec, expected, Bundler.bundle_path.to_s).check(nil, ("--redownload" unless force))
      end

      # Records what only a checksum has shown, what an install without the plugin left out, and what has left the
      # gem's namespace.
      def adopt(spec)
        return if only_locked?(spec)

        gem = @project.installed.of(spec).first
        return unless gem && (gem.namespaced? || @set.strict?(origin(spec)) || twins(spec).any?)

        origins = [origin(spec), *twins(spec)]
        known = origins.all? { |it| @set.vouches?(gem.record, it) }
        return if known && !gem.unflattened? && !lost?(gem, origins.first)

        later = record(spec, gem, gem.checksum)
        gem.adopt(gem.origin.default? && !gem.unflattened? && !gem.record&.blank? ? later.as_twin : later)
      end

      def lost?(gem, home)
        gem.dependencies.any? do |it|
          it.recorded_origin == home && found[it.name]&.default? &&
            @project.session.cache.holds(home, it.name) == false
        end
      end
    end
  end
end
