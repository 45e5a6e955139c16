# frozen_string_literal: true

module Namespaced
  module Gem
    # The origin records in vendor/cache: util-1.0.0.gem.origin beside util-1.0.0.gem. They let a
    # machine with no network, and a Bundler that locks no checksums, tell whose gem a file is.
    module VendorCache
      SUFFIX = ".origin"

      class << self
        def records? = Dir.glob("*.gem#{SUFFIX}", base: ::Bundler.app_cache).any?

        def gems(name)
          require "rubygems/package"
          paths = Dir.glob("#{name}-[0-9]*.gem", base: ::Bundler.app_cache).map do |file|
            ::Bundler.app_cache.join(file).to_s
          end
          paths.filter_map { |path| read(path) }.select { |gem| gem.name == name }
        end

        def write(path, record)
          return Files.delete("#{path}#{SUFFIX}") if record.plain?

          Files.write("#{path}#{SUFFIX}", record.to_s) unless Files.read("#{path}#{SUFFIX}") == record.to_s
        end

        # Removes the records whose gems are gone.
        def prune(directory)
          Dir.glob("*.gem#{SUFFIX}", base: directory).map { |name| File.join(directory, name) }
             .each { |path| Files.delete(path) unless File.exist?(path.delete_suffix(SUFFIX)) }
        end

        private

        # A record speaks only for the bytes that it was written for.
        def read(path)
          record = Files.read("#{path}#{SUFFIX}")&.then { |text| Native::Record.parse(text) }
          record = nil unless record&.checksum == Native.file_checksum(path)
          LocalGem.new(::Gem::Package.new(path).spec, path:, record:)
        rescue ::Gem::Package::Error
          nil
        end
      end
    end
  end
end
