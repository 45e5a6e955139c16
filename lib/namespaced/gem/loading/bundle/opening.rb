# frozen_string_literal: true

module Namespaced
  module Gem
    # Opens a bundle that may have namespaced gems, and decides how much help Bundler needs with it.
    class Opening
      def initialize(watch)
        @watch = watch
      end

      # The block makes the definition.
      def define(&)
        declarations.apply
        lockfile.translate(declarations) if declarations.section || lockfile.lists_plugin?
        @restored = declarations.restore(lockfile) if Native.available?
        @watch.attach(lockfile.showing(&))
        check
        @watch.definition
      rescue Error => e
        BundleError.translating { raise e }
      end

      # Takes a +definition+ whose Gemfile and lockfile have shown nothing namespaced.
      def adopt(definition)
        @watch.attach(definition)
        check if @watch.gemspecs? || BundleSeams.installing? || Screening.marked?(definition.locked_gems&.specs)
        @watch.definition
      end

      private

      def check
        installing = BundleSeams.installing?
        @watch.arm if installing
        return unless foreseen? || @watch.gemspecs? || (Native.available? && stored?(installing))

        online = installing && [nil, "install"].include?(ARGV.first) && !ARGV.include?("--local")
        audit = LockAudit.new(@watch, online:)
        return @watch.settle if !installing && audit.sound?

        BundleGate.new(@watch).open(audit)
      rescue Error => e
        BundleError.translating { raise e }
      end

      def declarations = @watch.declarations
      def lockfile = @watch.lockfile

      def foreseen?
        return true if @restored&.any? || lockfile.translated?

        (declarations.uris + declarations.overridden).any?
      end

      def stored?(installing)
        specs = @watch.lock.specs
        (Screening.marked?(specs) && InstalledGems.new.telling?(specs)) || (installing && VendorCache.records?)
      rescue ::Bundler::GemfileNotFound
        false # A tool is building a definition outside any project.
      end
    end
  end
end
