# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem unpack`, which would take any cached file of the right name.
      module Unpack
        include Names

        def get_path(dependency)
          source = @namespaced_invocation.origins[dependency.name] or return super
          installed = dependency.matching_specs.max_by(&:version)&.then { |spec| Installed.new(spec) }
          return installed.cache_file if installed && Native.file_checksum(installed.cache_file) == installed.checksum

          wanted = installed || ::Gem::SpecFetcher.fetcher.spec_for_dependency(dependency).dig(0, 0, 0)
          NamespaceSource.new(source, @namespaced_invocation).package(wanted).gem.path
        end
      end
    end
  end
end
