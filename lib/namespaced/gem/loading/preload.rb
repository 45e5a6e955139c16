# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads what would otherwise load on first use.
    module Preload
      # What an install needs after its first fetch. Not every release of Bundler has all of it.
      BUNDLER = %i[Resolver LazySpecification StubSpecification EndpointSpecification GemVersionPromoter SourceMap
                   Materialization Retry].freeze
      OWN = %i[Release SourceIndex Copies Candidate Prefetch InstalledGem Gemspecs SpecDependencies BundleInstallation
               BundlePackages VendorCache Installation Executable].freeze

      @steps = [:load_classes]

      class << self
        # The block waits for a server, and meanwhile Ruby has time to compile one step.
        def during
          loader = Thread.new(@steps.shift) { |step| send(step) } if @steps.any?
          loader&.report_on_exception = false
          yield
        ensure
          loader&.join
        end

        # That step activates default gems, so a package must be sure to come.
        def for_packages = @steps << :load_installer

        # For a command that is about to delete this gem's files.
        def all
          require_relative "all_autoloads"
          bundler = defined?(::Bundler::GemspecError)
          Dir.glob("**/*.rb", base: ROOT).each do |file|
            require File.join(ROOT, file) if bundler || !file.include?("bundle/")
          rescue Error
            nil # It needs the native library, which may be the very thing under repair.
          end
        end

        private

        def load_classes
          OWN.each { |name| Gem.const_get(name) }
          (BUNDLER & ::Bundler.constants).each { |name| ::Bundler.const_get(name) }
        end

        # What RubyGems loads for its first package.
        def load_installer
          %w[uri rubygems/installer fileutils digest/sha2].each { |library| require library }
          ::Gem.load_yaml
        end
      end
    end
  end
end
