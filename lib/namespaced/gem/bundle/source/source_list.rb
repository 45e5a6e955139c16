# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Translates between Bundler's source objects and origins, and keeps a definition's list of sources.
    class SourceList
      # The origins of the sources that the user wrote out, the default one included.
      attr_reader :plain

      attr_reader :declared

      def initialize(watch, session)
        @watch = watch
        @session = session
        @declarations = watch.declarations
        @lock = watch.lock
        @declared = @declarations.origins(watch.lockfile)
        @written = @declarations.own_sources
        @known = {}.compare_by_identity
        @spare = {}
        @plain = @declarations.blocks.flat_map(&:remotes).map { |remote| session.add_source(remote.to_s) }.select(&:url)
        trust_own
      end

      # The gemspec of a path gem, or of a git gem with a local override, is the user's own file too.
      def own_dependencies
        overridden = @declarations.dependencies.select { |it| Bundler.settings.local_overrides.key?(it.name) }
        editable = (@watch.sources.path_sources + overridden.map(&:source)).grep(Bundler::Source::Path)
        gemspecs = editable.flat_map { |source| source.namespaced_gemspecs.to_h.values }
        named = gemspecs.flat_map { |gemspec| [@declarations.local(gemspec.name), *LocalGem.new(gemspec).dependencies] }
        @declarations.uris.map(&:dependency) + named
      end

      def trust_own = own_dependencies.each { |dependency| @session.trust.name(dependency.origin) }
      def default = declared.default
      def normalize(origin) = declared.normalize(origin)

      # Whether a URI name, or a path or git gem, is at +origin+.
      def named?(origin)
        return true if @declarations.uris.any? { |uri| uri.dependency.origin == origin }

        !origin.default? && @declarations.gemspecs.each_key.any? { |name| @declarations.local(name).origin == origin }
      end

      def online? = @watch.online?

      def of(source)
        return Origin::LOCAL unless source.is_a?(Bundler::Source::Rubygems)

        @known[source] ||= find(source)
      end

      def locked(name) = of(@lock.source_of(name) || global)

      # Whether the user wrote it as a source, so that Bundler's own rules hold there.
      def stock?(origin) = origin.url.nil? || plain.include?(origin)

      # Whether a URI name has to do with +source+, so that its answers must be definite.
      def ours?(source) = of(source).url && (!stock?(of(source)) || named?(of(source)))

      # Whether a URI name is at a source that also has a block. Its gems must then be known to be its own.
      def named_block?(origin) = named?(origin) && normalize(origin) != default

      def in_use?(origin) = origin == default || others.any? { |source| of(source) == origin }

      # The sources of the hand-written blocks.
      def blocks = others.select { |source| @declarations.blocks.include?(source) }

      # The definition's object for +source+, which may be the lockfile's.
      def listed(source) = of(source).url ? source(of(source)) : others.find { |it| it == source } || global

      # The source to ask for the gem +name+ of +origin+. A block for a folder has no origin of its own.
      def source(origin, name = nil)
        own = others.find { |source| source == pinned[name] } if pinned[name]
        return own if own && of(own) == origin
        return global if origin == default

        others.find { |source| of(source) == origin } || (@spare[origin] ||= make(origin))
      end

      # Makes the definition's sources those of the Gemfile and of +origins+.
      def use(origins)
        wanted = origins.select(&:url).map { |origin| source(origin) } - [global]
        keep { |source| wanted.include?(source) }
        others.concat(wanted - others)
      end

      # Gives the sources that URI names have added the default source's mode, with the installed gems. Under
      # --prefer-local they get none of those, since Bundler prefers none for a block.
      def follow_global(sources = others - @declarations.blocks + @spare.values)
        sources.each do |source|
          source.remote! if online?
          source.cached! if @watch.run.installing?
          source.local! unless online? && @watch.instructions.prefer_local?
        end
      end

      def drop_unused(resolved)
        used = resolved.map(&:source).uniq(&:object_id)
        keep { |source| used.include?(source) }
      end

      # A namespace with no cooldown of its own takes the default source's.
      def adopt_cooldown(sources = others)
        days = global.cooldown_for(global.remotes.first) if global.respond_to?(:cooldown_for)
        return unless days

        sources.each { |source| source.remote_cooldowns[source.remotes.first] ||= days if ours?(source) }
      end

      # The days of each source that has a cooldown, by origin. nil on a Bundler without cooldowns.
      def cooldowns
        return unless global.respond_to?(:cooldown_for)

        [global, *others].to_h { |source| [of(source), source.cooldown_for(source.remotes.first)] }.compact
      end

      # A locked gem that is neither at hand nor listed keeps its locked dependencies, and their namespaces.
      def as_locked(spec)
        listed = (@lock.spec_for(spec) || spec).dependencies.select(&:runtime?).map { |it| Dependency.plain(it) }
        listed.map! { |it| it.at(locked_origin(it.name)) }
        gemspec = Gem::Specification.new(spec.name, spec.version) { |it| it.platform = spec.platform }
        LocalGem.new(gemspec, dependencies: listed)
      end

      private

      def global = @watch.sources.global_rubygems_source
      def others = @watch.sources.non_global_rubygems_sources

      def pinned = @pinned ||= @declarations.dependencies.to_h { |it| [it.name, it.source] }

      def keep
        others.select! do |source|
          next true if @written.include?(source) || yield(source)

          @spare[of(source)] = source
          false
        end
      end

      # The lockfile does not say who chose an origin. Where the Gemfile has, or had, the gem did not.
      def locked_origin(name)
        origin = locked(name)
        return Origin::DEFAULT if stock?(origin) || pinned.key?(name) || @lock.declared.include?(name)

        origin.namespace? || in_use?(origin) ? origin : Origin::DEFAULT
      end

      def find(source)
        origin = @declarations.origin_of(source)
        return default if source == global || source.remotes.size > 1 || declared.locked_default?(origin)

        asker = @written.include?(source) ? Declarations::WORDS : @watch.lockfile.parsed.asker_of(origin)
        @session.trust.ask(origin, asker)
      end

      def make(origin)
        source = Bundler::Source::Rubygems.new("remotes" => origin.url)
        source = @lock.gem_sources.find { |locked| locked == source } || source
        source.namespaced_watch = @watch
        adopt_cooldown([source])
        follow_global([source])
        source
      end
    end
  end
end
