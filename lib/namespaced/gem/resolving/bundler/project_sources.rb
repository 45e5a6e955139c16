# frozen_string_literal: true

module Namespaced
  module Gem
    # Translates between Bundler's source objects and origins, and adds sources to a definition.
    class ProjectSources
      # Whether a gem from +source+ is the one that +need+ names. A path or git gem overrides any origin.
      def self.meets?(source, need)
        return true unless source.respond_to?(:remotes)

        source.remotes.any? { |remote| Native.same_source?(remote.to_s, need.source) }
      end

      # +written+ are the sources that the Gemfile has, by hand or through URI names.
      def initialize(project, written)
        @project = project
        @lock = project.lock
        @written = written
        @uris = project.declarations.uris
        @known = {}.compare_by_identity
        written.each { |source| source.remotes.each { |remote| introduce(source, remote.to_s) } }
      end

      # nil for the default source, unless that is itself a namespace.
      def of(source)
        return :local unless source.is_a?(::Bundler::Source::Rubygems)

        @known.fetch(source) { @known[source] = find(source) }
      end

      def locked(name) = of(@lock.remote?(name) ? @lock.source_of(name) : global)

      # The source for an origin, which joins the definition's sources if it is new.
      def source(origin)
        return global if origin.nil? || origin == of(global)

        others.find { |source| of(source) == origin } || add(origin)
      end

      def drop_unused(resolved)
        used = resolved.map(&:source).uniq(&:object_id)
        others.select! { |source| @written.include?(source) || used.include?(source) }
      end

      # The origins of hand-written source blocks, each with the names in it.
      def blocks
        @blocks ||= begin
          written = @project.declared.except(*@uris.map(&:name))
          written.keys.group_by { |name| of(written[name]) }.select { |origin, _| origin.is_a?(String) }
        end
      end

      private

      def session = @project.session
      def global = @project.global
      def others = @project.sources.non_global_rubygems_sources
      def named?(url) = @uris.any? { |uri| Native.same_source?(uri.source, url) }

      # A source that only a purl names must have a Compact Index, as a namespace must.
      def introduce(source, url)
        only_named = !source.equal?(global) && !Gem.namespace_url?(url) && @uris.any? do |uri|
          "#{uri.source}/" == url
        end
        only_named ? session.name(url) : session.add_source(url)
      end

      def find(source)
        return default if source == global || @lock.former_default?(source, @project.sources)

        url = Native.source_url(source.remotes.first.to_s)
        return url unless Native.source_identity(url)

        session.trust.ask(url, @written.include?(source) ? Declarations::ASKER : @lock.asker_of(source))
      end

      def default
        url = Native.source_url(global.remotes.first.to_s)
        return if global.multiple_remotes? || !Native.source_identity(url)

        session.name(url) if Gem.namespace_url?(url) || named?(url)
      end

      def add(origin)
        source = @lock.gem_sources.find { |locked| of(locked) == origin }
        source ||= ::Bundler::Source::Rubygems.new("remotes" => origin)
        source.namespaced_project = @project
        source.remote! if global.namespaced_modes[:remote]
        source.cached! if global.namespaced_modes[:cached]
        source.tap { others << source }
      end
    end
  end
end
