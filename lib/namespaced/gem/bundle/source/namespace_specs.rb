# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The RemoteSpecs of a source that a URI name refers to. The core reads its index lines, and only a definite answer
    # counts: a failure is never a reason to try another API.
    class NamespaceSpecs < RemoteSpecs
      def initialize(source, session:, **others)
        super(source, **others)
        @session = session
        @access = NamespaceAccess.new(source, origin, session)
      end

      def contact(&)
        @opening&.wait
        return yield if @client

        @session.contact(origin) unless @source_list.stock?(origin)
        Mirror.new(origin, @session).apply
        fetchers = @access.with_login(&)
        @client = IndexClient.new(fetchers.first, @access.remote, @session)
        @access.compactly { source.dependency_api_available? } if Bundler::Fetcher.disable_endpoint
        fetchers
      end

      # A `versions` file can be cut short, so the source is asked outright for a gem that should be there.
      def specs(name)
        listed = super
        listed.empty? && @map.origin(name) == origin ? certain_specs(name) : listed
      end

      # Bundler would repeat a failed fetch, and take the files that it had asked for as fetched. Only a private
      # server's full index is left to the block, which repeats it.
      def receive(fetcher, names)
        return Bundler::Index.new if @failure

        @access.compactly { super(fetcher, names) { |wanted| fetch_once(fetcher, wanted) { yield wanted } } }
      rescue StandardError => e
        raise if e.is_a?(NameError) || Compatibility::WRONG_ARGUMENTS.match?(e.message)

        @failure = failure(e)
        Bundler::Index.new
      end

      # Bundler's cache keeps the info file of a gem that `versions` has ceased to list.
      def compact_rows(fetcher, names)
        @compact = true
        listed = @client.cached_versions
        fetcher.specs_for_names(listed ? names.reject { |name| listed[name].empty? } : names)
      end

      def rows(name, lines)
        releases = CompactIndex.parse_info(lines.map(&:b).join("\n"), name:, origin:).releases
        releases.each { |release| @described[release.full_name] = release }
        releases.map { |release| row(release) }
      rescue Error => e
        raise Error, "#{origin}/info/#{name}: #{e.message}. Check the URL, or tell the server's operator"
      end

      # Bundler reads its sources one after another. Asking a fetcher for its kind makes it get the `versions` file.
      def fetch_ahead(name, workers)
        return if !online? || @specs.key?(name) || Bundler::Fetcher.disable_endpoint

        unless @client
          fetcher = source.fetchers.first
          @opening = workers.submit { fetcher.api_fetcher? }
        end
        @client.fetch_ahead(name, workers) if name && Native.gem_name?(name)
      rescue Error, Bundler::BundlerError
        nil # It comes back when the source is needed.
      end

      def inquire(name)
        @client.start("info/#{name}") if specs(name).empty? && @compact
      end

      def holds?(name)
        held = specs(name).any? || certain_specs(name).any?
        @session.cache.note(origin, name, held)
        held
      end

      def missing(name)
        message = @compact ? Native.not_found(origin, name, @client.versions) : super.message
        NotFound.new("#{message}#{mirror_advice unless @compact && @client.versions}")
      end

      # Only another gem names this source, so the user cannot write another.
      def mirror_advice
        return if @source_list.named?(origin)

        mirror = Bundler.settings["mirror.#{origin}/"]
        return "\nIt is asked through its mirror #{Origin.at(mirror)}. Check that setting." if mirror

        "\nIf it has moved, run: bundle config set --local mirror.#{origin} NEW_URL"
      end

      private

      def fetch(name)
        raise @failure if @failure

        BundleError.unwrapping { source.fetchers }
        @access.compactly { super }
        raise @failure if @failure
      rescue Error, Bundler::BundlerError => e
        raise @failure ||= failure(e), cause: nil
      end

      # Bundler reports only the last API that it has tried, which a namespace does not have. The `versions` file shows
      # the cause, or else that each gem must be asked for.
      def fetch_once(fetcher, names)
        names || origin.namespace? ? fetcher.specs(names, source) : yield
      rescue Bundler::HTTPError
        raise if @compact || !origin.namespace? || lists_any_gem?

        @compact = true
        Bundler::Index.new
      end

      def lists_any_gem?
        versions = @client.served_versions || @client.versions
        !versions.nil? && versions.names.any?
      end

      # As Bundler's parser gives it, but without dependencies. The ResolverView adds those.
      def row(release)
        [release.name, release.version, release.content_address || release.platform.to_s, [], release.metadata]
      end

      def adopt(fetcher, names)
        super.each { |spec| described(spec).spec = spec if described(spec).is_a?(Release) }
      end

      def certain_specs(name)
        body = @client.info(name) if @compact
        body ? @specs[name] = rows(name, [body]).map { |row| spec_of(*row) } : []
      rescue Error, Bundler::HTTPError => e
        raise failure(e, [name]), cause: nil
      end

      # As Fetcher#specs makes it.
      def spec_of(name, version, platform, dependencies, metadata)
        fetcher = source.fetchers.first
        spec = Bundler::EndpointSpecification.new(name, version, platform, fetcher, dependencies, metadata)
        spec.source = source
        spec.remote = @access.remote
        source.checksum_store.replace(spec, spec.checksum) if source.respond_to?(:checksum_store)
        described(spec).spec = spec
      end

      def needs_describing?(spec) = !described(spec) && super

      def failure(error, names = @wanted.keys.take(3))
        return error if @client.nil? || error.is_a?(Bundler::SecurityError)

        subject = names.empty? ? "the gems of #{origin}" : names.map { |name| origin.label(name) }.join(", ")
        FetchError.new("Could not look up #{subject}: #{@client.explain(error)}.#{mirror_advice}")
      end
    end
  end
end
