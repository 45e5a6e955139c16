# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Opens a bundle that may have namespaced gems, and decides how much help Bundler needs with it.
    class Opening
      def initialize(watch)
        @watch = watch
        watch.sources.namespaced_listener = method(:sources_opened)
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
        check if @watch.gemspecs? || @watch.run.installing? || Screening.marked?(definition.locked_gems&.specs)
        @watch.definition
      end

      private

      # What began as the loading of a bundle may go on to install it.
      def sources_opened(fetching)
        before = @watch.run
        @watch.run = (before.installing? ? before : Command.current).with_sources(fetching:)
        return if before.installing? || @watch.definition.nil?

        @watch.project ? @watch.project.prepare_install : check
      end

      def check
        installing = @watch.run.installing?
        @watch.arm if installing
        return unless foreseen? || @watch.gemspecs? || (Native.available? && stored?(installing))

        audit = LockfileAudit.new(@watch)
        return @watch.settle if !installing && audit.sound?

        Gate.new(@watch).open(audit)
      rescue Error => e
        BundleError.translating { raise e }
      end

      def declarations = @watch.declarations
      def lockfile = @watch.lockfile

      def foreseen?
        return true if @restored&.any? || lockfile.translated?

        declarations.uris.any? || declarations.overrides.uri_names.any?
      end

      def stored?(installing)
        specs = @watch.lock.specs
        (Screening.marked?(specs) && InstalledGems.new.telling?(specs)) || (installing && AppCache.records?)
      rescue Bundler::GemfileNotFound
        false # A tool is building a definition outside any project.
      end
    end
  end
end
