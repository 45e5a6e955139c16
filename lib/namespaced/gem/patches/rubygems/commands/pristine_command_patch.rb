# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem pristine`, which would reinstall any cached file of the right name, or fetch one by plain name.
    module PristineCommandPatch
      # Runs inside the Scope that Names sets up.
      module Cache
        def execute
          restore_cache unless options[:only_executables] || options[:only_plugins]
          super
        end
      end

      include Cache
      include NamesPatch

      private

      def restore_cache
        gems = InstalledGem.recorded(options[:install_dir]).select { |gem| restoring?(gem.spec) && gem.origin }
        gems.each { |gem| fetch_again(gem) unless gem.cache_intact? }
      end

      def restoring?(stub)
        return false if options[:skip]&.include?(stub.name)
        return true if options[:all]
        return stub.missing_extensions? if options[:only_missing_extensions]
        return options[:extensions_set] && stub.extensions.any? if options[:args].empty?

        options[:args].include?(stub.name) && ::Gem::Requirement.create(options[:version]).satisfied_by?(stub.version)
      end

      def fetch_again(gem)
        source = NamespaceSource.new(@namespaced_invocation.source_of(gem), @namespaced_invocation)
        path = source.package(gem).gem.path
        if Native.file_checksum(path) != gem.checksum
          raise Error, "#{gem.label} #{gem.version} now has another checksum than when it was installed. " \
                       "If you trust the change, run: gem install #{gem.label}:#{gem.version} --force"
        end

        Files.copy(path, gem.cache_file)
      end
    end
  end
end
