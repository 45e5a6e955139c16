# frozen_string_literal: true

module Namespaced
  module Gem
    # Puts one package into a gem home with its origin record, and never over a different gem.
    class Installation
      Expected = Struct.new(:record, :force)

      @expected = {}
      @unresolved = []

      class << self
        # Gems with namespaced dependencies that went in without a resolution of ours.
        attr_reader :unresolved

        # Announces that the package at +path+ is about to be installed, and what it is.
        def expect(path, record, force:) = @expected.store(File.expand_path(path), Expected.new(record, force))

        # nil for an install that has nothing to do with namespaces.
        def for(installer)
          package = installer.package
          return unless package.respond_to?(:gem) && package.gem.path

          expected = @expected[File.expand_path(package.gem.path)]
          return unless expected || SpecDependencies.namespaced?(installer.spec) || InstalledGem.at(installer.spec_file)&.recorded?

          new(installer, expected)
        end

        # Raises if installing +gem+ into +home+ would replace a different gem, or be hidden by one.
        def check(gem, record, home, force:, flag:)
          existing = InstalledGem.at(File.join(home, "specifications", "#{gem.full_name}.gemspec"))
          refuse_overwrite(existing, record, "Use #{flag} to replace it.") unless force
          earlier = ::Gem.path.take(::Gem.path.index(home) || 0)
          hiding = InstalledGem.named(gem.name).find do |other|
            other.full_name == gem.full_name && earlier.include?(other.home)
          end
          refuse_overwrite(hiding, record, "Ruby would load that one instead, so uninstall it first.")
        end

        private

        def refuse_overwrite(existing, record, advice)
          return if existing.nil? || [existing.origin, *record.origins].none? || existing.checksum == record.checksum

          raise Error, "Cannot install #{Native.label(existing.name, record.origins.first)} #{existing.version}: " \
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

      # Yields :unchanged when these very files are in place, else :new.
      def perform(&block)
        Files.lock(File.join(@installer.gem_home, "cache", ".#{@spec.full_name}.lock")) do
          existing = InstalledGem.at(@installer.spec_file)
          decide_record(existing)
          prepare_spec
          unchanged?(existing) ? block.call(:unchanged) : replacing { block.call(:new) }
        end
      rescue Errno::EACCES, Errno::EROFS, Errno::ENOSPC => e
        raise Error, "Cannot write to #{@installer.gem_home} (#{e.message}). Install into another gem home.", cause: nil
      end

      def gemspec_text = "#{@spec.to_ruby_for_cache}#{record unless record.plain?}"

      def write_cache_file
        Files.copy(@path, cache_file) unless File.identical?(@path, cache_file)
      end

      private

      def force? = @expected ? @expected.force : @installer.options[:force]
      def cache_file = File.join(@installer.gem_home, "cache", @spec.file_name)

      def decide_record(existing)
        @record = @expected&.record || Candidate.new(LocalGem.new(@spec, path: @path), nil).record
        self.class.check(@spec, @record, @installer.gem_home, force: force?, flag: "--force")
        return unless existing&.checksum == @record.checksum

        # A reinstall from the cache knows less than the record that is there.
        @record = @expected ? existing.record_with(@record) : existing.record || @record
      end

      def prepare_spec
        SpecDependencies.flatten(@spec)
        @spec.post_install_message &&= @spec.post_install_message.to_s.scrub.gsub(/[[:cntrl:]&&[^\n\t]]/, "")
        self.class.unresolved << @spec unless @expected || record.named.empty?
      end

      def unchanged?(existing)
        !force? && existing&.checksum == record.checksum && existing.usable? &&
          Array(@installer.options[:build_args]).empty? && existing.holds?(@path)
      end

      # RubyGems deletes the old gem before it unpacks the new one. Here it is only moved aside,
      # gemspec first, and comes back if the install fails.
      def replacing
        aside = File.join(@installer.gem_home, "cache", ".#{@spec.full_name}.replaced")
        Files.remove_tree(aside)
        moved = move_aside(aside)
        yield.tap { moved = [] }
      ensure
        moved&.reverse_each { |from, to| move(to, from) }
        Files.remove_tree(aside)
      end

      def move_aside(aside)
        @spec.loaded_from = @installer.spec_file
        paths = [@installer.spec_file, @installer.gem_dir, @spec.extension_dir, cache_file]
        paths = paths.select { |path| File.exist?(path) && !File.identical?(path, @path) }
        moves = paths.map.with_index { |path, at| [path, File.join(Files.make_directory(aside), at.to_s)] }
        moves.each { |from, to| move(from, to) }
      end

      # FileUtils, which the installer has loaded, also moves between the layers of a container image.
      def move(from, to)
        ::FileUtils.rm_rf(to)
        ::FileUtils.mv(from, to)
      end
    end
  end
end
