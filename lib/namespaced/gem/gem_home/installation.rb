# frozen_string_literal: true

module Namespaced::Gem
  # Puts one package into a gem home with its origin record, and never over a different gem.
  class Installation
    # The specs with namespaced dependencies that went in without a resolution of ours.
    def self.unresolved = @unresolved ||= []

    attr_reader :record

    # +expected+ is the package's entry in ExpectedPackages, or nil.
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
      @record = @expected&.record || plain_record
      verify(Native.file_checksum(@path))
      Overwrite.new(@spec, record, @installer.gem_home).check(@path, force? ? nil : force_flag)
      return unless Native.same_gem?(existing&.checksum, record.checksum)

      # A reinstall from the cache knows less than the record that is there.
      @record = @expected ? existing.record_with(record) : existing.record || record
    end

    def plain_record
      Native::Record.new(checksum: nil, origins: [Origin::DEFAULT], dependencies: LocalGem.new(@spec).dependencies)
    end

    def force_flag = @installer.instance_of?(Gem::Installer) ? "--force" : "--redownload"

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
