# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Announces the origin records before Bundler installs anything, and refuses what would replace another gem.
    # Bundler downloads and installs each gem with its own code.
    class Installer
      def initialize(sources:, packages:, records:, substitutes:, siblings:)
        @sources = sources
        @packages = packages
        @records = records
        @substitutes = substitutes
        @siblings = siblings
        @checksums = {}
      end

      # Before Bundler installs the first of +specs+, so that a refusal leaves nothing half installed.
      def prepare(specs, force:)
        defaults, specs = specs.partition(&:default_gem?)
        defaults.each { |spec| remote(spec).hand_over(spec.name) }
        present, wanted = specs.partition { |spec| !force && installed?(spec) }
        wanted.each { |spec| announce(spec, force) }
        wanted.each { |spec| @packages.make_findable(spec) }
        present.each { |spec| @records.bring_up_to_date(spec) }
        @substitutes.mark(specs, home) if Bundler.use_system_gems?
      end

      # Around Bundler's download and install of +spec+, on one of its workers. The block takes Bundler's +options+.
      def perform(spec, options)
        # Before 2.5, `bundle pristine` comes here directly.
        announce(spec, true) if options[:force] && !@checksums.key?(spec.full_name)
        return yield options unless @checksums[spec.full_name]

        # Bundler would take any installed gem of that name and version for this one.
        explaining(spec) { yield options.merge(force: true) }
      end

      # The block puts +spec+ into vendor/cache, or into +custom_path+.
      def cache(spec, custom_path)
        @packages.secure(spec)
        @packages.make_findable(spec)
        note_pending(spec)
        yield
        folder = Bundler.app_cache(custom_path).to_s
        @siblings.note(folder) unless @noted_in == folder
        @noted_in = folder
        record_cached(spec, File.join(folder, spec.file_name))
      end

      private

      def home = Bundler.bundle_path.to_s
      def remote(spec) = @sources.of(spec.source).remote
      def installed?(spec) = spec.is_a?(Bundler::StubSpecification) && File.directory?(spec.full_gem_path)

      def announce(spec, force)
        @checksums[spec.full_name] = nil
        gem = @packages.gem(spec) || @records.twin(spec) or return
        checksum = @packages.secure(spec)
        record = @records.record(spec, gem, checksum)
        ExpectedPackages.add(spec.full_name, record, force:)
        @checksums[spec.full_name] = checksum
        note_pending(spec)
        refuse_overwrite(spec, record, force) if checksum
      end

      def refuse_overwrite(spec, record, force)
        Overwrite.new(spec, record, home).check(nil, force ? nil : "--redownload") unless Bundler.settings[:no_install]
      end

      def note_pending(spec)
        PendingPackages.add(home, spec.file_name) if spec.remote && @packages.strict?(spec)
      end

      def record_cached(spec, path)
        return if !File.file?(path) || @records.only_locked?(spec)

        gem = @packages.gem(spec)
        AppCache.write(path, gem && @records.record(spec, gem, Native.file_checksum(path)))
      end

      # Bundler's workers print the backtrace of each error.
      def explaining(spec)
        yield
      rescue StandardError => e
        damaged = @packages.discard(spec, e)
        raise damaged if damaged
        raise unless e.is_a?(Bundler::HTTPError)

        raise e, "#{e.message}#{remote(spec).mirror_advice}", []
      end
    end
  end
end
