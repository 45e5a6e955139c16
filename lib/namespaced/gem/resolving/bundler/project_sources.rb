# frozen_string_literal: true

module Namespaced
  module Gem
    # Translates between Bundler's source objects and origins, and adds sources to a definition.
    class ProjectSources
      # The origins of the sources that the user wrote out, the default one included.
      attr_reader :plain

      attr_reader :declared

      def initialize(watch, session)
        @watch = watch
        @session = session
        @declarations = watch.declarations
        @lock = watch.lock
        @declared = DeclaredOrigins.new(@declarations, watch.lockfile)
        @written = @declarations.own_sources
        @known = {}.compare_by_identity
        @plain = @declarations.blocks.flat_map(&:remotes).map { |remote| session.add_source(remote.to_s) }.select(&:url)
        trust_own
      end

      def trust_own = own_dependencies.each { |dependency| @session.trust.name(dependency.origin) }

      def default = declared.default
      def normalize(origin) = declared.normalize(origin)

      def of(source)
        return Origin::LOCAL unless source.is_a?(::Bundler::Source::Rubygems)

        @known[source] ||= find(source)
      end

      def locked(name) = of(@lock.source_of(name) || global)

      # Whether Bundler itself reads the source, because the user wrote it.
      def stock?(origin) = origin.url.nil? || plain.include?(origin)

      def stock_sources = @watch.sources.rubygems_sources.select { |source| stock?(of(source)) }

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

        named = @declarations.uris.map { |uri| uri.dependency.origin }
        sources.each do |source|
          source.remote_cooldowns[source.remotes.first] ||= days if named.include?(of(source)) || !stock?(of(source))
        end
      end

      private

      def global = @watch.sources.global_rubygems_source
      def others = @watch.sources.non_global_rubygems_sources

      # The gemspec of a path gem, or of a git gem with a local override, is the user's own file too.
      def own_dependencies
        overridden = @declarations.dependencies.select { |it| ::Bundler.settings.local_overrides.key?(it.name) }
        editable = (@watch.sources.path_sources + overridden.map(&:source)).grep(::Bundler::Source::Path)
        gemspecs = editable.flat_map { |source| source.namespaced_gemspecs.to_h.values }
        @declarations.uris.map(&:dependency) + gemspecs.flat_map { |gemspec| LocalGem.new(gemspec).dependencies }
      end

      def find(source)
        origin = @declarations.origin_of(source)
        return default if source == global || source.remotes.size > 1 || declared.locked_defaults.include?(origin)

        @session.trust.ask(origin, @written.include?(source) ? Declarations::WORDS : @lock.asker_of(source))
      end

      def add(origin)
        source = @lock.gem_sources.find { |locked| of(locked) == origin }
        source ||= ::Bundler::Source::Rubygems.new("remotes" => origin.url)
        source.namespaced_watch = @watch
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
