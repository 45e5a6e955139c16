# frozen_string_literal: true

module Namespaced::Gem
  # Puts one package into a gem home with its origin record, and never over a different gem.
  class Installation
    Expected = Struct.new(:record, :force, :again)

    @expected = {}
    @unresolved = []

    class << self
      # Gems with namespaced dependencies that went in without a resolution of ours.
      attr_reader :unresolved

      # Announces what the next package of that full name is. Only a gem that claims no namespace may have
      # no checksum. +again+ is whether the user asks for a gem that is installed.
      def expect(full_name, record, force:, again: false)
        @expected[full_name] = Expected.new(record, force, again)
      end

      def expected?(full_name) = @expected.key?(full_name)

      # Yields what #for gives, while no other process installs a gem of that full name into that gem home.
      def exclusively(installer)
        name = installer.spec.full_name
        cache = File.join(installer.gem_home.to_s, "cache")
        Gem.ensure_gem_subdirectories(installer.gem_home) if expected?(name) && !Dir.exist?(cache)
        return yield self.for(installer) unless File.writable?(cache)

        Files.lock(File.join(cache, ".#{name}.lock")) { yield self.for(installer) }
      end

      # nil for an install that has nothing to do with namespaces.
      def for(installer)
        package = installer.package
        return unless package.respond_to?(:gem) && package.gem.path

        address(installer)
        expected = @expected.delete(installer.spec.full_name)
        refuse_cached(installer) unless expected
        return new(installer, expected) if expected || SpecDependencies.namespaced?(installer.spec)

        new(installer, nil) if InstalledGem.at(installer.spec_file)&.recorded?
      end

      # Raises if installing +gem+ into +home+ would replace a different gem, or be hidden by one. The +flag+
      # allows the first, and is nil if it was given.
      # A copy of unknown origin is compared with the +package+, once that is at hand.
      def check(gem, record, home, package, flag)
        existing = InstalledGem.copy_in(home, gem.full_name)
        judged = existing && (existing.checksum || (package && !existing.holds?(package)))
        refuse_overwrite(existing, record, "Use #{flag} to replace it.") if flag && judged
        earlier = Gem.path.take(Gem.path.index(home) || 0)
        hiding = InstalledGem.named(gem.name).find { |it| it.full_name == gem.full_name && earlier.include?(it.home) }
        refuse_overwrite(hiding, record, "Ruby would load that one instead, so uninstall it first.")
      end

      private

      # The tool has taken a package from the cache by its name, where another process has just put a namespace's.
      def refuse_cached(installer)
        home = installer.gem_home.to_s
        name = installer.spec.file_name
        return unless File.identical?(installer.gem, File.join(home, "cache", name))
        return if RubyGems::Invocation.current&.named_files&.any? { |file| File.identical?(file, installer.gem) }
        return unless PendingPackages.include?(home, name) || overtaken?(installer)

        raise Error, "Another install has put a namespaced #{name} into #{home}/cache. Try again once it has ended."
      end

      # A stock resolution is kept only if no gem of its names has a record.
      def overtaken?(installer)
        by_bundler = !installer.instance_of?(Gem::Installer)
        resolved = by_bundler || RubyGems::Invocation.current&.resolved_by_stock?
        existing = InstalledGem.at(installer.spec_file) if resolved && !installer.options[:force]
        existing&.recorded? && !existing.from?(Origin::DEFAULT)
      end

      # RubyGems takes a content address from the file's name only once the install has begun.
      def address(installer)
        spec = installer.spec
        stem = File.basename(installer.gem, ".gem")
        return if stem == spec.full_name || !spec.respond_to?(:content_address=)
        return unless expected?(stem) || InstalledGem.copy_in(installer.gem_home, stem)

        spec.content_address = stem.delete_prefix("#{spec.name}-#{spec.version}-")
      end

      def refuse_overwrite(existing, record, advice)
        return if existing.nil? || record.may_replace?(existing.record) { existing.checksum }

        raise Error, "Cannot install #{record.origin.label(existing.name)} #{existing.version}: " \
                     "#{existing.home} holds #{existing.label} #{existing.version}, which is " \
                     "#{existing.checksum ? "a different gem" : "not known to be the same gem"}. #{advice}"
      end
    end

    attr_reader :record

    def initialize(installer, expected)
      @installer = installer
      @expected = expected
      @spec = installer.spec
      @path = installer.package.gem.path
    end

    # The block is the installer's own work, which is not needed if another process has just put these very files in
    # place, or if they only lacked a record.
    def perform(&)
      existing = InstalledGem.at(@installer.spec_file)
      decide_record(existing)
      prepare_spec
      unchanged?(existing) ? adopt : replace(&)
    rescue Errno::EACCES, Errno::EROFS, Errno::ENOSPC => e
      raise Error, "Cannot write to #{@installer.gem_home} (#{e.message}). Install into another gem home.", cause: nil
    end

    # Whether RubyGems need not look for +dependency+: a ColdStart installs a namespaced one afterwards.
    def excuses?(dependency) = record.named.include?(dependency.name)

    def write_spec
      @spec.installed_by_version = Gem.rubygems_version
      Files.write(@installer.spec_file, "#{@spec.to_ruby_for_cache}#{record unless record.plain?}")
    end

    private

    def force? = @expected ? @expected.force : @installer.options[:force]

    def decide_record(existing)
      @record = @expected&.record ||
                Native::Record.new(checksum: nil, origins: [Origin::DEFAULT],
                                   dependencies: LocalGem.new(@spec).dependencies)
      verify(Native.file_checksum(@path))
      flag = @installer.instance_of?(Gem::Installer) ? "--force" : "--redownload"
      self.class.check(@spec, record, @installer.gem_home, @path, (flag unless force?))
      return unless Native.same_gem?(existing&.checksum, record.checksum)

      # A reinstall from the cache knows less than the record that is there.
      @record = @expected ? existing.record_with(record) : existing.record || record
    end

    # The tool has chosen the file, and goes by its name.
    def verify(checksum)
      return @record = record.with_checksum(checksum) if [nil, checksum].include?(record.checksum)

      raise Error, "#{@path} is not #{record.origin.label(@spec.name)} #{@spec.version}, so #{NAME} does not " \
                   "install it. Move it away, and try again."
    end

    def prepare_spec
      SpecDependencies.flatten(@spec)
      @spec.post_install_message &&= @spec.post_install_message.to_s.scrub.gsub(/[[:cntrl:]&&[^\n\t]]/, "")
      self.class.unresolved << @spec unless @expected || record.named.empty?
    end

    def unchanged?(existing)
      return false if @expected.nil? || @expected.again || force?

      Native.same_gem?(existing&.checksum, record.checksum) && existing.usable? && existing.holds?(@path)
    end

    # RubyGems deletes an old gem before it unpacks the new one. Here the old one comes back if the install fails.
    def replace
      @spec.loaded_from = @installer.spec_file
      paths = [@installer.spec_file, @installer.gem_dir, @spec.extension_dir, cache_file]
      old = Native::Replacement.new("#{File.dirname(cache_file)}/.#{@spec.full_name}.replaced")
      old.move_aside(paths.reject { |path| File.identical?(path, @path) })
      yield.tap { old.give_up }
    ensure
      old&.restore
    end

    def cache_file = File.join(@installer.gem_home, "cache", @spec.file_name)

    # Gives the installed files their record, and their executables the lines that go with one.
    def adopt
      @spec.loaded_from = @installer.spec_file
      Files.copy(@path, cache_file) unless File.identical?(@path, cache_file)
      write_spec
      @installer.generate_bin
      Namesakes.note(@spec.name, @installer.gem_home)
      @spec
    end
  end
end
