# frozen_string_literal: true

module Namespaced
  module Gem
    # In a project with namespaced gems, a source offers only gems that are known to be its own.
    module SourceRubygemsPatch
      attr_accessor :namespaced_project

      def specs
        return @specs ||= namespaced_index(@allow_remote) if namespaced?
        return super if @specs || !@allow_remote || !namespaced_project

        stock = Restart.watch { super }
        stock ? stock.first : namespaced_project.engage.then { specs }
      end

      def cache(spec, custom_path = nil)
        super.tap { namespaced_project.preflight.note_cached(spec, custom_path) if namespaced? }
      end

      def forget_specs = @specs = nil

      def namespaced_modes
        { remote: @allow_remote, cached: @allow_cached, installed: @allow_local || !@allow_remote }
      end

      protected

      def remote_specs = namespaced? ? namespaced_index(true, cached: false, installed: false) : super

      def fetch_names(*)
        Restart.watch_index_lines
        super
      rescue Restart
        ::Bundler.ui.info "" # Ends Bundler's line of dots.
        raise
      end

      def installed?(spec) = namespaced? ? namespaced_project.preflight.installed?(spec) : super
      def fetch_gem(spec, *) = fetch_namespaced(spec) || super
      def cached_gem(spec) = (fetch_namespaced(spec) unless spec.default_gem?) || super

      private

      def namespaced? = namespaced_project&.engaged?
      def fetch_namespaced(spec) = (namespaced_project.preflight.package(spec) if namespaced?)

      def namespaced_index(remote, **changes)
        modes = namespaced_modes.merge(changes).except(:remote)
        LazyIndex.new do |name|
          Bundle.translating_errors { namespaced_project.shelf(remote).entries(self, name, **modes).map(&:spec) }
        end
      end
    end
  end
end
