# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends a BundleWatch once Bundler is to resolve or install, or anything namespaced needs help.
    module ArmedWatch
      READING = Thread::Mutex.new

      # Those that the command has asked for. Bundler changes its own list as it resolves.
      attr_accessor :platforms

      # Lets the sources tell of anything namespaced that they come upon.
      def listen
        require_relative "patches/source_rubygems_patch"
        PendingPackages.sweep(Bundler.bundle_path.to_s) if run.installing?
        Preload.all if run.command == "pristine" # It first deletes every gem, which may include this one.
        (sources.rubygems_sources + lock.gem_sources + local_sources).each { |source| source.namespaced_watch = self }
      end

      def start_project
        @project = Project.new(self)
        project.start
      end

      def read_paths = sources.path_sources.each { |source| PathFacts.readable(self, source) }

      # Bundler has read the gemspecs of a path or git +source+, perhaps on a thread of its own.
      def read(source)
        READING.synchronize do
          next project.set.local.add(source) if project

          engage.set.local.hold_back(source) if resolving? && source.namespaced_gemspecs.any?
        end
      end

      # A new definition with the same sources, which reads +text+ for its lockfile. If +changed+, it will resolve.
      def another(text, changed: true)
        sources.namespaced_changed = changed
        lockfile.showing(text, &@builder)
      ensure
        sources.namespaced_changed = nil
      end

      # The SectionUpdate for the definition as it is now. Nothing is written.
      def section_update
        definition.to_lock
        gate.section_update
      end

      def resolving? = dsl.namespaced_resolving

      def while_resolving
        outer = resolving?
        dsl.namespaced_resolving = true
        yield
      ensure
        dsl.namespaced_resolving = outer
      end

      private

      def gate = @gate ||= Gate.new(self)
    end
  end
end
