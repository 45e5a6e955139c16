# frozen_string_literal: true

module Namespaced
  module Gem
    # The origin records in vendor/cache: util-1.0.0.gem.origin beside util-1.0.0.gem. They let a
    # machine with no network, and a Bundler that locks no checksums, tell whose gem a file is.
    module VendorCache
      SUFFIX = ".origin"

      class << self
        def records? = ::Bundler.app_cache.exist? && Dir.glob("*.gem#{SUFFIX}", base: ::Bundler.app_cache).any?

        def path(spec) = ::Bundler.app_cache.join("#{spec.full_name}.gem").to_s

        # The record beside the file of +spec+, whether or not it still speaks for that file.
        def record(spec)
          text = Files.read("#{path(spec)}#{SUFFIX}")
          Native::Record.parse(text) if text
        end

        # A record speaks only for the bytes that it was written for.
        def gem(spec) = LocalGem.new(spec, path: path(spec), record: (record(spec) unless altered?(spec)))

        def altered?(spec)
          recorded = record(spec)&.checksum
          !recorded.nil? && File.file?(path(spec)) && !Native.same_gem?(recorded, Native.file_checksum(path(spec)))
        end

        def doubt(gem, origin) = "Ignoring #{gem.path}: nothing shows that it is #{Candidate.new(gem, origin)}"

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
