# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads what would otherwise load on first use.
    module Preload
      # What an install needs after a fetch. None of it loads a library that the fetch may be loading too.
      AFTER_FETCH = %w[Bundler::Resolver Bundler::LazySpecification Bundler::StubSpecification Release IndexEntry
                       CompactIndex::Info SourceIndex Copies Candidate Prefetch InstalledGem Quiet BundleInstallation
                       BundlePackages VendorCache Installation Gemspecs SpecDependencies Executable].freeze

      @steps = [-> { AFTER_FETCH.each { |name| Gem.const_get(name) } }]

      class << self
        # The block waits for a server, and meanwhile Ruby has time to compile one step.
        def during
          loader = Thread.new(&@steps.shift) if @steps.any?
          loader&.report_on_exception = false
          yield
        ensure
          loader&.join
        end

        # What RubyGems loads for its first package. That activates default gems, so a package must be sure to come.
        def for_packages
          @steps << lambda do
            %w[uri rubygems/installer fileutils].each { |library| require library }
            ::Gem.load_yaml
          end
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
