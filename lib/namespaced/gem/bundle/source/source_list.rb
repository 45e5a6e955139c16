# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Translates between Bundler's sources and origins, both ways, and keeps the definition's list of sources in step
    # with the origins that the bundle needs.
    class SourceList
      # The block is given each of Bundler's sources that is made here.
      def initialize(declarations:, lockfile:, locked:, session:, modes:, &on_new_source)
        @declarations = declarations
        @lockfile = lockfile
        @locked = locked
        @trust = session.trust
        @modes = modes
        @on_new_source = on_new_source
        @declared = declarations.origins(lockfile)
        @origins = {}.compare_by_identity
        @without_url = {}.compare_by_identity
        @spare = {}
        @written = declarations.written_urls.map { |url| session.add_source(url) }.select(&:url).to_h { [_1, true] }
        trust_own
      end

      # The user's own files may name any server.
      def trust_own = @declarations.own_dependencies.each { |dependency| @trust.name(dependency.origin) }

      def online? = @modes.online?
      def offline? = !online?
      def go_online = bundler_list.remote!

      # A new Native::Router, which has been told of every line of the Gemfile.
      def new_router = @declarations.router(@declared, @lockfile)

      # The origin that a plain name means, and the origin of the Gemfile's global source.
      def default = @declared.default
      def global_origin = @declared.global

      def normalize(origin) = @declared.normalize(origin)

      def origin_of(source)
        return Origin::LOCAL unless source.is_a?(Bundler::Source::Rubygems)

        @origins[source] ||= find_origin(source)
      end

      def locked_origin(name) = origin_of(@locked.source_of(name) || global)

      # The source to ask for the gem +name+ of +origin+. A block for a folder has no origin of its own.
      def source_for(origin, name = nil)
        own = pinned_source(name)
        return own if own && origin_of(own) == origin
        return global if origin == default

        others.find { |source| origin_of(source) == origin } || (@spare[origin] ||= make(origin))
      end

      # The definition's object for +source+, which may be the lockfile's.
      def listed(source)
        origin = origin_of(source)
        return source_for(origin) if origin.url

        @without_url[source] ||= others.find { |other| other == source } || global
      end

      # Whether the user wrote +origin+ as a source, so that Bundler's own rules hold there.
      def stock?(origin) = origin.url.nil? || @written.key?(origin)

      # Whether a URI name, or a path or git gem, is at +origin+.
      def named?(origin) = @declarations.names?(origin)

      # Whether a URI name has to do with +source+, so that its answers must be definite.
      def ours?(source)
        origin = origin_of(source)
        !origin.url.nil? && (!stock?(origin) || named?(origin))
      end

      def in_use?(origin) = origin == default || others.any? { |source| origin_of(source) == origin }

      # Every gem source of the definition but the global one, and those of them that are hand-written blocks.
      def others = bundler_list.non_global_rubygems_sources
      def blocks = others.select { |source| @declarations.block?(source) }
      def block?(source) = @declarations.block?(source) && others.include?(source)

      # Bundler's own list.
      def bundler_list = @declarations.sources

      # For Provenance. The gems of a block that a URI name also refers to must be known to be its own.
      def plain_origins = @plain_origins ||= @written.keys.reject { |it| named?(it) && normalize(it) != default }
      def default_origins = @default_origins ||= global.remotes.map { |remote| Origin.at(remote.to_s) }

      # A gem names +origin+, so a block for that source no longer makes any installed gem pass for its own.
      def note_named(origin)
        plain_origins.delete(origin) unless normalize(origin) == default
      end

      # Makes the definition's sources those of the Gemfile and of +origins+.
      def use(origins)
        wanted = origins.select(&:url).map { |origin| source_for(origin) } - [global]
        keep_only(wanted)
        others.concat(wanted - others)
      end

      def drop_unused(specs) = keep_only(specs.map(&:source).uniq(&:object_id))

      # Gives the sources that URI names have added the default source's mode.
      def follow_default
        added = others - @declarations.blocks + @spare.values
        added.each { |source| @modes.follow_default(source) }
      end

      # A namespace with no cooldown of its own takes the default source's.
      def share_cooldown(sources = others)
        days = Cooldown.days(global) or return
        sources.select { |source| ours?(source) }.each { |source| Cooldown.default(source, days) }
      end

      # The days of each source that has a cooldown, by origin. nil on a Bundler without cooldowns.
      def cooldowns
        return unless Cooldown.known_to?(global)

        [global, *others].to_h { |source| [origin_of(source), Cooldown.days(source)] }.compact
      end

      private

      def global = bundler_list.global_rubygems_source

      # The block of the Gemfile's line for +name+, or nil.
      def pinned_source(name)
        pinned = @declarations.line(name)&.source
        return unless pinned.is_a?(Bundler::Source::Rubygems)

        others.find { |source| source.equal?(pinned) } || others.find { |source| source == pinned }
      end

      def keep_only(wanted)
        identifiers = wanted.grep(Bundler::Source::Rubygems).map(&:identifier)
        kept, dropped = others.partition { |it| @declarations.own_source?(it) || identifiers.include?(it.identifier) }
        dropped.each { |source| @spare[origin_of(source)] = source }
        others.replace(kept)
      end

      def find_origin(source)
        origin = SourceOrigin.of(source)
        return default if source == global || source.remotes.size > 1 || @declared.locked_default?(origin)

        @trust.ask(origin, @declarations.own_source?(source) ? Declarations::WORDS : @lockfile.parsed.asker_of(origin))
      end

      def make(origin)
        source = Bundler::Source::Rubygems.new("remotes" => origin.url)
        source = @locked.gem_sources.find { |locked| locked == source } || source
        @on_new_source.call(source)
        share_cooldown([source])
        @modes.follow_default(source)
        source
      end
    end
  end
end
