# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads what would otherwise load on first use.
    module Preload
      # What an install needs after a fetch. None of it loads a library that the fetch may be loading too.
      AFTER_FETCH = %i[SourceIndex Copies Candidate Prefetch LocalGem InstalledGem BundleInstallation BundlePackages
                       VendorCache Installation Gemspecs SpecDependencies Executable].freeze

      class << self
        # The block waits for a server, and meanwhile Ruby has time to compile.
        def during
          unless @loader
            @loader = Thread.new { [::Bundler::Resolver, *AFTER_FETCH.map { |name| Gem.const_get(name) }] }
            @loader.report_on_exception = false
          end
          yield
        ensure
          @loader&.join
        end

        # For a command that is about to delete this gem's files.
        def all
          require_relative "all_autoloads"
          bundler = defined?(::Bundler::GemspecError)
          Dir.glob("**/*.rb", base: ROOT).grep_v(%r{\Abootstrap/}).each do |file|
            require File.join(ROOT, file) if bundler || !file.include?("bundle/")
          rescue Error
            nil # It needs the native library, which may be the very thing under repair.
          end
        end
      end
    end
  end
end
