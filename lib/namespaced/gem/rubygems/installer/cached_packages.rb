# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The packages that `gem pristine` and `gem unpack` work from. RubyGems would take any cached file of the
    # right name, or fetch one by its plain name.
    class CachedPackages
      def initialize(invocation)
        @invocation = invocation
      end

      # Puts back the cached package of each gem that `gem pristine` with these +options+ is about to restore.
      def restore(options)
        return if options[:only_executables] || options[:only_plugins]

        gems = InstalledGem.recorded(options[:install_dir]).select { |gem| restoring?(gem.spec, options) }
        gems.each { |gem| fetch_again(gem) unless gem.origin.default? || gem.cache_intact? }
      end

      # nil for a plain gem.
      def path(dependency)
        spec = dependency.matching_specs.max_by(&:version)
        installed = InstalledGem.new(spec) if spec
        origin = @invocation.origins[dependency.name] || recorded_origin(installed) or return
        return installed.cache_file if installed&.cache_intact?

        source = Source.new(origin, @invocation.sources)
        source.package(installed || source.newest(dependency).first).gem.path
      end

      private

      def recorded_origin(gem)
        @invocation.origin_of(gem) if gem&.recorded? && !gem.origin.default?
      end

      def restoring?(stub, options)
        return false if options[:skip]&.include?(stub.name)
        return true if options[:all]
        return stub.missing_extensions? if options[:only_missing_extensions]
        return options[:extensions_set] && stub.extensions.any? if options[:args].empty?

        options[:args].include?(stub.name) && Gem::Requirement.create(options[:version]).satisfied_by?(stub.version)
      end

      def fetch_again(gem)
        path = Source.new(@invocation.origin_of(gem), @invocation.sources).package(gem).gem.path
        return Files.copy(path, gem.cache_file) if Native.same_gem?(Native.file_checksum(path), gem.checksum)

        raise Error, "#{gem.label} #{gem.version} now has another checksum than when it was installed. " \
                     "If you trust the change, run: gem install #{gem.label}:#{gem.version} --force"
      end
    end
  end
end
