# frozen_string_literal: true

module Namespaced
  module Gem
    module Bundle
      # One definition's sources and their origins. Until it is engaged it changes nothing, and does
      # without the native library.
      class Project
        attr_reader :dependencies, :sources, :lock

        def initialize(dependencies, sources, locked_gems)
          @dependencies = dependencies
          @sources = sources
          @lock = Lock.new(locked_gems)
          @declarations = Declarations.of(sources)
          @written = sources.rubygems_sources
          @engaged = false
        end

        def engaged? = @engaged
        def session = Bundle.session
        def global = sources.global_rubygems_source
        def local_sources = sources.path_sources + sources.git_sources + sources.plugin_sources
        def shelf(remote = global.namespaced_modes[:remote]) = (@shelves ||= {})[remote] ||= Shelf.new(self, offline: !remote)
        def preflight = @preflight ||= Preflight.new(self)

        def restore_sources
          @restored = lock.discovered(sources)
          sources.non_global_rubygems_sources.concat(@restored)
        end

        def attach = (sources.rubygems_sources + lock.gem_sources).each { |source| source.namespaced_project = self }

        # Engages if anything namespaced is in sight. True if the lockfile no longer matches the origins asked for.
        def review(locked)
          return false unless namespaced?

          engage
          locked && Drift.new(self).any?
        end

        def engage
          @engaged = true
          (sources.rubygems_sources + lock.gem_sources).each(&:forget_specs)
          @written.each { |source| source.remotes.each { |remote| introduce(source, remote.to_s) } }
          # A path gem's gemspec is the user's own file.
          path_needs.each { |_, need| session.name(need.source) if need.source }
          Bundle.patch_installing
        end

        # Whether an installed namespaced gem could be mistaken for one of +specs+, or has more to say about it.
        def recorded?(specs)
          specs.any? do |spec|
            stub = installed_stubs(spec.name).find { |candidate| candidate.version == spec.version }
            stub && spec.source.is_a?(::Bundler::Source::Rubygems) && Installed.recorded?(stub.loaded_from) && telling?(stub, spec)
          end
        end

        def installed_stubs(name)
          stubs = ::Gem::Specification.stubs
          @stubs = [stubs, stubs.group_by(&:name)] unless @stubs&.first.equal?(stubs)
          @stubs.last.fetch(name, [])
        end

        # A Bundler source's origin: nil for the default source, unless that is itself a namespace.
        def origin_of(source)
          return :local unless source.is_a?(::Bundler::Source::Rubygems)

          (@origins ||= {}.compare_by_identity).fetch(source) { @origins[source] = find_origin(source) }
        end

        def locked_origin(name)
          source = lock.source_of(name)
          source.is_a?(::Bundler::Source::Rubygems) ? origin_of(source) : origin_of(global)
        end

        # The Bundler source for an origin, which joins the definition's sources if it is new.
        def source_for(origin)
          return global if origin == origin_of(global) || origin.nil?

          sources.non_global_rubygems_sources.find { |source| origin_of(source) == origin } || add_source(origin)
        end

        def drop_unused_sources(resolved)
          used = resolved.map(&:source).uniq(&:object_id)
          sources.non_global_rubygems_sources.select! { |source| @written.include?(source) || used.include?(source) }
        end

        # The origins of hand-written source blocks, each with the names in it.
        def blocks
          named = @declarations.uris.map(&:name)
          written = dependencies.reject { |dependency| named.include?(dependency.name) }
          written.group_by { |dependency| origin_of(dependency.source || global) }
                 .select { |origin, _| origin.is_a?(String) }.transform_values { |members| members.map(&:name) }
        end

        # [spec, need] for each runtime dependency of the path gems, and of git gems with a local override.
        def path_needs
          @path_needs ||= local_sources.select { |source| on_disk?(source) }.flat_map { |source| specs_of(source) }.flat_map do |spec|
            Needs.of(PathSource.gemspec(spec)).select(&:runtime?).map { |need| [spec, need] }
          end
        end

        private

        def namespaced?
          @declarations.uris.any? || @restored&.any? || local_sources.any? { |source| source.is_a?(PathSource) && source.namespaced? } ||
            lock.specs.any? { |spec| spec.dependencies.any? { |dependency| dependency.name == NAME } } ||
            recorded?(lock.specs) || (::Bundler.app_cache.exist? && VendorCache.records?)
        end

        def telling?(stub, spec)
          return false unless Native.available?

          gem = Installed.new(stub)
          remotes = spec.source.remotes.map { |remote| Native.source_identity(remote.to_s) }.compact
          gem.record.named.any? || [nil, *remotes].none? { |origin| gem.stands_for?(origin, remotes) { nil } }
        end

        def introduce(source, url)
          named = @declarations.uris.any? { |uri| Native.source_url(url) == uri.source } && !source.equal?(global) && !url.match?(%r{//[^/]*@})
          named && !url.include?("/@") ? session.name(url) : session.add_source(url)
        end

        def find_origin(source)
          url = source.remotes.first.to_s
          return (session.name(Native.source_url(url)) if namespace_as_default?(url)) if source == global
          return origin_of(global) if lock.former_default?(source, sources)
          return session.add_source(url) if @written.include?(source) && !Native.source_identity(url)

          name = lock.specs.find { |spec| lock.source_of(spec.name) == source }&.name unless @written.include?(source)
          session.trust.ask(Native.source_url(url), name ? lock.asker_of(name) : Declarations::ASKER)
        end

        def namespace_as_default?(url)
          identity = Native.source_identity(url) unless global.multiple_remotes?
          identity && (url.include?("/@") || @declarations.uris.any? { |uri| Native.source_identity(uri.source) == identity })
        end

        def add_source(origin)
          source = lock.gem_sources.find { |locked| origin_of(locked) == origin } || ::Bundler::Source::Rubygems.new("remotes" => origin)
          source.namespaced_project = self
          source.remote! if global.namespaced_modes[:remote]
          source.cached! if global.namespaced_modes[:cached]
          source.tap { sources.non_global_rubygems_sources << source }
        end

        def on_disk?(source) = source.is_a?(PathSource) && (!source.is_a?(::Bundler::Source::Git) || source.send(:local?))

        def specs_of(source)
          source.specs.to_a
        rescue ::Bundler::PathError, ::Bundler::GitError
          [] # Bundler reports it if the gem is needed.
        end
      end
    end
  end
end
