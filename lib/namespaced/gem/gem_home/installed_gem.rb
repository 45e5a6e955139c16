# frozen_string_literal: true

module Namespaced::Gem
  # An installed gem, with the origin record that ends its gemspec.
  class InstalledGem < LocalGem
    class << self
      # Every version of +name+: in +home+ if that is given, else wherever RubyGems looks.
      def named(name, home = nil)
        gems = home ? in_home(home, "#{name}-*") : wrap(Gem::Specification.stubs_for(name))
        gems.select { |gem| gem.name == name }
      end

      def all(home = nil) = home ? in_home(home, "*") : wrap(Gem::Specification.stubs)

      def recorded(home = nil) = all(home).select(&:recorded?)

      # The specifications that meet a dependency with a URI name.
      def specs_for(dependency)
        uri = UriDependency.parse(dependency.name)
        specs = Gem::Dependency.new(uri.gem_name, dependency.requirement).matching_specs(true)
        wrap(specs).select { |gem| gem.from?(Origin.at(uri.source_url)) }.map(&:spec)
      end

      # Read afresh, since another process may have just replaced the file.
      def at(gemspec)
        return unless File.file?(gemspec)

        home = home_of(gemspec)
        stub = Gem::StubSpecification.gemspec_stub(gemspec, home, File.join(home, "gems"))
        new(stub) if stub.send(:data) # Not #valid?, which `gem` commands use to hide gems.
      end

      # The gemspecs of content-addressed gems are in a folder for their ABI, below the others.
      def home_of(gemspec) = File.dirname(gemspec, File.basename(File.dirname(gemspec)) == ABI ? 3 : 2)

      # The one that +home+ has under that full name, or nil.
      def copy_in(home, full_name)
        ["", "#{ABI}/"].filter_map { |folder| at("#{home}/specifications/#{folder}#{full_name}.gemspec") }.first
      end

      private

      def wrap(stubs) = stubs.select(&:loaded_from).map { |stub| new(stub) }

      def in_home(home, pattern)
        files = Dir.glob("specifications/{,#{ABI}/}#{pattern}.gemspec", base: home)
        files.filter_map { |file| at(File.join(home, file)) }
      end
    end

    # Needs no native library.
    def recorded? = SpecText.recorded?(text)

    # Whether it has a record, or dependencies that call for one.
    def namespaced? = SpecText.namespaced?(text)

    # Whether its gemspec lists the dependencies as the package does. Release 0.1.0 left the one on this plugin in.
    def unflattened? = recorded? ? text.include?(SpecText::PLUGIN_DEPENDENCY) : namespaced?

    # Whether +release+, as its index lists it, names gems that a lost or damaged record no longer speaks of.
    def forgotten?(release)
      return false if release.nil? || (record && !record.damaged?) || unflattened?

      release.listed_dependencies.any? { |dependency| dependency.named? || dependency.name == NAME }
    end

    def origin = record ? record.origin : Origin::DEFAULT

    def content_address = (spec.content_address if spec.respond_to?(:content_address))
    def default_gem? = spec.default_gem?

    def home = InstalledGem.home_of(spec.loaded_from)

    def cache_file = File.join(home, "cache", "#{full_name}.gem")

    def cache_intact? = Native.same_gem?(Native.file_checksum(cache_file), checksum)

    def usable? = !spec.missing_extensions?

    def label = origin.label(name)

    def full_spec = @full_spec ||= spec.to_spec || Gem::Specification.load(spec.loaded_from)

    def record
      @record ||= (Native::Record.parse(text) if recorded?)
    rescue Error => e
      raise Error, "#{spec.loaded_from} cannot be used: #{e.message}", cause: nil
    end

    # Without a record the cached package speaks for the gem, but only if its files are the
    # installed ones: RubyGems keeps the old cache file when it overwrites a gem.
    def checksum
      @checksum ||= record&.checksum || (Native.file_checksum(cache_file) if !default_gem? && holds?(cache_file))
    end

    # Whether the installed files are those of the package at +path+.
    def holds?(path) = Native.unpacked?(path, File.join(home, "gems", full_name))

    # The record for this gem once +later+, about the same bytes, is known too.
    def record_with(later)
      known = record || Native::Record.new(checksum: nil, origins: [Origin::DEFAULT], dependencies: [])
      known.merge(later)
    end

    # Notes an origin that the checksum has proved, so that later runs need no network to know it.
    def adopt(later)
      merged = record_with(later)
      return if record.nil? && merged.as_twin.plain?

      rewrite(merged) if merged.to_s != record.to_s || unflattened?
    end

    def rewrite(record)
      @record = record
      return if default_gem? || !File.writable?(File.dirname(spec.loaded_from))

      @text = "#{bare_text}#{record}".b
      Files.write(spec.loaded_from, @text)
      Namesakes.note(name, home)
    end

    private

    def text = @text ||= Files.read(spec.loaded_from) || ""

    def bare_text
      return SpecDependencies.flatten(full_spec.dup).to_ruby if unflattened?

      "#{text.partition(SpecText::RECORD_START).first.chomp}\n"
    end
  end
end
