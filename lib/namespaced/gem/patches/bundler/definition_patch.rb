# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives a definition its Project, and runs Bundler's resolver inside a BundleResolver.
    module DefinitionPatch
      attr_reader :namespaced_project

      def initialize(lockfile, dependencies, sources, ...)
        project = @namespaced_project = namespaced_errors { Project.open(lockfile, dependencies, sources) }
        if project
          namespaced_errors { project.define(self) { super(lockfile, dependencies, sources, ...) } }
        else
          super(lockfile, dependencies, sources, ...)
        end
      end

      # Makes the next #resolve run the resolver, whatever the lockfile says.
      def namespaced_outdate = @source_changes = true

      # The text that Bundler compares its own with, to see whether the lockfile has changed.
      def namespaced_locked(text) = @lockfile_contents = text

      def specs_for(...) = @namespaced_project&.settled? ? PausedGc.call { super(...) } : super

      # Bundler may resolve only after it has written the sources, which a resolution of ours can change.
      def to_lock(...)
        text = super
        return text unless @namespaced_project&.engaged?

        @namespaced_project.finish(resolve)
        super
      end

      private

      def namespaced_errors
        yield
      rescue Error => e
        raise BundleError, e.message, cause: nil
      end

      def namespaced_resolution(&)
        return yield unless @namespaced_project

        BundleResolver.resolve(@namespaced_project, @namespaced_state ||= DefinitionState.new(self), &)
      end

      def converge_sources(...)
        @namespaced_project&.restore_sources(locked_gems)
        super
      end

      def start_resolution(...) = namespaced_resolution { super(...) }

      def source_requirements(...)
        requirements = @namespaced_project&.resolver&.source_requirements || super
        @namespaced_project&.gemspecs_loaded
        requirements
      end

      def converge_locked_specs(...)
        resolver = @namespaced_project&.resolver
        resolver ? resolver.locked_specs(super) : super
      end
    end
  end
end
