# frozen_string_literal: true

module Namespaced
  module Gem
    # Chooses the plugin's source and checksums for a Gemfile's section. Runs inside EmbeddedBundler.
    class Pin
      # What the user should know of the choice.
      attr_reader :warnings
      # The URL of the plugin's source or nil, and the SHA-256 of its packages by platform.
      attr_reader :url, :checksums

      # +code+ is the Gemfile, and +sources+ are its sources, the default one first.
      def initialize(code, sources, packages)
        version, @url, checksums = code.pin
        @pinned = version == VERSION ? checksums.to_h : {}
        @sources = sources
        @packages = packages
        @warnings = []
      end

      # +named+ is the --source option. A +vendored+ plugin needs no source.
      def choose(named, vendored:)
        given = !named.nil?
        named ||= url
        candidates = named ? [source_at(named)] : (@sources unless vendored).to_a
        @source, listed = find(candidates, given:)
        @url = named&.chomp("/") || url_of(@source || candidates.first)
        # The default source may be the public registry, or a proxy that mixes that with a company's own gems.
        trusted = given || @source != @sources.first
        @checksums, absence = Native::Pin.choose(VERSION, url, at_hand: @packages.checksums, pinned: @pinned,
                                                               listed:, trusted:)
        warnings << absence if absence && !vendored
      end

      # The bytes of each pinned package that can be had, by file name.
      def packages(vendored)
        checksums.filter_map do |platform, sum|
          file = ReleasePackages.file_name(platform)
          bytes = [@packages.at_hand[platform], vendored[file]].compact.find { |it| Native.checksum(it) == sum }
          bytes ||= @packages.download(@source, platform) if @source
          next [file, bytes] if bytes && Native.checksum(bytes) == sum

          warnings << "#{file} is pinned, but could not be vendored. Add --package FILE."
          nil
        end.to_h
      end

      private

      def source_at(named)
        @sources.find { |source| url_of(source) == named.chomp("/") } ||
          ::Bundler::Source::Rubygems.new("remotes" => named)
      end

      def url_of(source) = source&.remotes&.first&.to_s&.sub(Screening::LOGIN, "//")&.chomp("/")

      # Anyone may hold the name on a source that the user has not just +given+, so that must list the running bytes.
      def find(candidates, given:)
        candidates.each do |source|
          listed = @packages.listed(source)
          return [source, listed] if given ? listed.any? : listed.values.intersect?(@packages.checksums.values)
        rescue ::Bundler::BundlerError, Error => e
          warnings << "#{url_of(source)} could not be asked for #{NAME}: #{e.message.lines.first.to_s.strip}"
        end
        [nil, {}]
      end
    end
  end
end
