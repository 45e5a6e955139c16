# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The origin records in vendor/cache: util-1.0.0.gem.origin beside util-1.0.0.gem. They let a
    # machine with no network, and a Bundler that locks no checksums, tell whose gem a file is.
    module AppCache
      SUFFIX = ".origin"

      class << self
        def records? = Bundler.app_cache.exist? && Dir.glob("*.gem#{SUFFIX}", base: Bundler.app_cache).any?

        def path(spec) = File.join(Bundler.app_cache, "#{spec.full_name}.gem")

        # The record beside the file of +spec+, whether or not it still speaks for that file.
        def record(spec)
          text = Files.read("#{path(spec)}#{SUFFIX}")
          Native::Record.parse(text) if text
        end

        # The gemspec of the cached package with the full name of +other+, or nil.
        def spec(other, source)
          PackageSpec.at(path(other)).tap { |spec| spec.source = source } if File.file?(path(other))
        end

        # Bundler passes over an installed gem whose dependencies are not those of its cached package. Ours have plain
        # names once they are installed, and the installed gem takes the place of +spec+ anyway.
        def align(spec)
          twin = InstalledGem.named(spec.name).find { |gem| gem.full_name == spec.full_name }
          spec.dependencies.replace(twin.full_spec.dependencies) if twin&.recorded? && !twin.default_gem?
        end

        # A record speaks only for the bytes that it was written for.
        def gem(spec) = LocalGem.new(spec, path: path(spec), record: (record(spec) unless altered?(spec)))

        def altered?(spec)
          recorded = record(spec)&.checksum
          !recorded.nil? && File.file?(path(spec)) && !Native.same_gem?(recorded, Native.file_checksum(path(spec)))
        end

        def refuse_altered(spec, origin)
          return unless altered?(spec) && record(spec).origin == origin

          raise Error, "#{path(spec)} no longer has the checksum that was recorded for #{origin.label(spec.name)}. " \
                       "Find out why, then run: rm #{path(spec).dump}"
        end

        def write(path, record)
          return Files.delete("#{path}#{SUFFIX}") if record.nil? || record.plain?

          Files.write("#{path}#{SUFFIX}", record.to_s) unless Files.read("#{path}#{SUFFIX}") == record.to_s
        end

        # Removes the records whose gems are gone.
        def prune(directory)
          records = Dir.glob("*.gem#{SUFFIX}", base: directory).map { |name| File.join(directory, name) }
          records.each { |path| Files.delete(path) unless File.exist?(path.delete_suffix(SUFFIX)) }
        end
      end
    end
  end
end
