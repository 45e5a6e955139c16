# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends a list of sources that lacks a method which loading a bundle needs. Each answer comes from what the list
    # holds, or from the Gemfile's public `source`.
    module LaterSourceList
      def path_sources = defined?(super) ? super : namespaced_held(Bundler::Source::Path) - git_sources
      def git_sources = defined?(super) ? super : namespaced_held(Bundler::Source::Git)
      def rubygems_sources = defined?(super) ? super : namespaced_held(Bundler::Source::Rubygems)
      def global_rubygems_source = defined?(super) ? super : rubygems_sources.last
      def default_source = defined?(super) ? super : global_rubygems_source

      def add_rubygems_source(options)
        return super if defined?(super)

        namespaced_dsl.source(options["remotes"]) { nil }
        wanted = Bundler::Source::Rubygems.new(options)
        rubygems_sources.select { |source| source == wanted }.fetch(0)
      end

      private

      # The global source is in no list, and comes last.
      def namespaced_held(kind)
        lists, others = instance_variables.map { |name| instance_variable_get(name) }.partition { _1.is_a?(Array) }
        (lists.flatten + others).grep(kind).uniq(&:object_id)
      end
    end
  end
end
