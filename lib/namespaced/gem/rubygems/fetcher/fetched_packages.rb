# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Checks what `gem fetch` downloads for URI names, before any of it reaches the working folder.
    class FetchedPackages
      def initialize(invocation)
        @invocation = invocation
      end

      # The block is the command, which writes into the working folder. It may fail after some downloads.
      def collect(&)
        scratch = Files.scratch_directory
        Dir.chdir(scratch, &)
      ensure
        keep(scratch) if scratch
      end

      private

      def keep(scratch)
        paths = Dir.glob("*.gem", base: scratch).map { |name| File.join(scratch, name) }
        checked = paths.select { |path| check(path, Dir.pwd) }
        checked.each { |path| Files.copy(path, File.basename(path)) }
      end

      # Whether the package at +path+ is to go to the folder +target+. As in RubyGems, a file that is there stays.
      def check(path, target)
        spec = Gem::Package.new(path).spec
        existing = File.join(target, File.basename(path))
        origin = @invocation.origins[spec.name] or return !File.exist?(existing)
        label = "#{origin.label(spec.name)} #{spec.version}"
        unless own?(
          origin, spec, path
        )
          raise Error,
                "RubyGems has fetched a #{spec.full_name} that is not #{label}, so #{NAME} did not keep it."
        end
        return true unless File.exist?(existing)
        return false if same?(existing, path)

        raise Error, "#{existing} is a different gem from #{label}. Move it away first."
      end

      def own?(origin, spec, path)
        source = Source.new(origin, @invocation.sources)
        builds = source.releases(spec.name).select { |release| IndexEntry.build(release) == IndexEntry.build(spec) }
        builds.any? do |it|
          it.checksum ? it.checksum == Native.file_checksum(path) : same?(source.package(it).gem.path, path)
        end
      end

      def same?(one, other) = Native.same_gem?(Native.file_checksum(one), Native.file_checksum(other))
    end
  end
end
