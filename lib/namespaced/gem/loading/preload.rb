# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads what would otherwise load on first use, for a command that is about to delete this gem's files.
    module Preload
      class << self
        def all
          bundler = defined?(::Bundler) && Seams.loaded?(::Bundler, :Dsl)
          # Cli needs Bundler's command line, and has done its work by now.
          constants_of(Gem, except: [:CliCommonPatch, *(%i[BundleError LazyIndex] unless bundler)])
        end

        private

        def constants_of(namespace, except: [])
          (namespace.constants(false) - except).each do |name|
            namespace.const_get(name, false)
          rescue Error
            nil # It needs the native library, which may be the very thing under repair.
          end
        end
      end
    end
  end
end
