# frozen_string_literal: true

module Namespaced
  module Gem
    # Translates between Bundler's source objects and origins, and adds sources to a definition.
    class ProjectSources
      # The origins of the sources that the user wrote out, the default one included.
      attr_reader :plain

      # +written+ are the sources that the Gemfile has, by hand or through URI names.
      def initialize(project, written)
        @project = project
        @lock = project.lock
        @written = written
        @known = {}.compare_by_identity
        @blocks = project.declarations.blocks
        @plain = @blocks.flat_map(&:remotes).map { |remote| session.add_source(remote.to_s) }.select(&:url)
        project.declarations.uris.each { |uri| session.trust.name(uri.dependency.origin) }
      end

      # The origin of a plain name: the default one, unless the default source is itself a namespace.
      def default = global_origin.namespace? ? global_origin : Origin::DEFAULT

      def normalize(origin) = origin.default? || origin == global_origin ? default : origin

      def of(source)
        return Origin::LOCAL unless source.is_a?(::Bundler::Source::Rubygems)

        @known[source] ||= find(source)
      end

      def locked(name) = of(@lock.source_of(name) || global)

      # Whether Bundler itself reads the source, because the user wrote it.
      def stock?(origin) = origin.url.nil? || plain.include?(origin)

      def stock_sources = @project.sources.rubygems_sources.select { |source| stock?(of(source)) }

      # The source for an origin, which joins the definition's sources if it is new.
      def source(origin)
        return global if origin == default

        others.find { |source| of(source) == origin } || add(origin)
      end

      def drop_unused(resolved)
        used = resolved.map(&:source).uniq(&:object_id)
        others.select! { |source| @written.include?(source) || used.include?(source) }
      end

      # Runs the block with only the sources that the user wrote out.
      def without_namespaces
        all = others.dup
        others.select! { |source| stock?(of(source)) }
        yield
      ensure
        others.replace(all)
      end

      # A namespace with no cooldown of its own takes the default source's.
      def adopt_cooldown(sources = others)
        days = global.cooldown_for(global.remotes.first) if global.respond_to?(:cooldown_for)
        return unless days

        named = @project.declarations.uris.map { |uri| uri.dependency.origin }
        sources.each do |source|
          source.remote_cooldowns[source.remotes.first] ||= days if named.include?(of(source)) || !stock?(of(source))
        end
      end

      private

      def session = @project.session
      def global = @project.global
      def others = @project.sources.non_global_rubygems_sources

      def global_origin
        return Origin::DEFAULT if global.multiple_remotes?

        @global_origin ||= session.trust.name(Origin.at(global.remotes.first.to_s))
      end

      def find(source)
        return default if source == global || source.multiple_remotes?
        return default if @lock.former_default?(source, @project.sources)

        origin = Origin.at(source.remotes.first.to_s)
        session.trust.ask(origin, @written.include?(source) ? Declarations::WORDS : @lock.asker_of(source))
      end

      def add(origin)
        source = @lock.gem_sources.find { |locked| of(locked) == origin }
        source ||= ::Bundler::Source::Rubygems.new("remotes" => origin.url)
        source.namespaced_project = @project
        source.remote! if global.namespaced_remote?
        source.cached! if global.namespaced_cached?
        source.local!
        adopt_cooldown([source])
        others << source
        source
      end
    end
  end
end
