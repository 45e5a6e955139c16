# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Stands before each Gem::Installer#install, under either tool, and finds out whether the package has to do with
    # namespaces.
    class InstallStart
      # +invocation+ is that of the running `gem` command, or nil.
      def initialize(installer, invocation)
        @installer = installer
        @invocation = invocation
        @spec = installer.spec
        @home = installer.gem_home.to_s
      end

      # Yields the Installation, or nil for a plain gem, while no other process installs a gem of that full name here.
      def exclusively
        Gem.ensure_gem_subdirectories(@installer.gem_home) if ExpectedPackages.include?(full_name) && !Dir.exist?(cache)
        return yield installation unless File.writable?(cache)

        Files.lock(File.join(cache, ".#{full_name}.lock")) { yield installation }
      end

      private

      def cache = File.join(@home, "cache")
      def full_name = @spec.full_name
      def existing = InstalledGem.at(@installer.spec_file)

      def installation
        package = @installer.package
        return unless package.respond_to?(:gem) && package.gem.path

        take_content_address
        expected = ExpectedPackages.take(full_name)
        return Installation.new(@installer, expected) if expected

        refuse_foreign_package
        Installation.new(@installer, nil) if SpecDependencies.namespaced?(@spec) || existing&.recorded?
      end

      # RubyGems takes it from the file's name only once the install has begun.
      def take_content_address
        stem = File.basename(@installer.gem, ".gem")
        return if stem == full_name || !@spec.respond_to?(:content_address=)
        return unless ExpectedPackages.include?(stem) || InstalledGem.copy_in(@home, stem)

        @spec.content_address = stem.delete_prefix("#{@spec.name}-#{@spec.version}-")
      end

      # The tool has taken a package from the cache by its name, where another process has just put a namespace's.
      def refuse_foreign_package
        name = @spec.file_name
        return unless File.identical?(@installer.gem, File.join(cache, name))
        return if @invocation&.names_file?(@installer.gem)
        return unless PendingPackages.include?(@home, name) || overtaken?

        raise Error, "Another install has put a namespaced #{name} into #{cache}. Try again once it has ended."
      end

      # A stock resolution is kept only if no gem of its names has a record.
      def overtaken?
        by_bundler = !@installer.instance_of?(Gem::Installer)
        return false if @installer.options[:force] || !(by_bundler || @invocation&.resolved_by_stock?)

        gem = existing
        gem&.recorded? && !gem.from?(Origin::DEFAULT)
      end
    end
  end
end
