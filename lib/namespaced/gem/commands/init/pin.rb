# frozen_string_literal: true

module Namespaced
  module Gem
    # Chooses the plugin's source and checksums for an InitSection. Runs inside EmbeddedBundler.
    class Pin
      # What the user should know of the choice.
      attr_reader :warnings

      # +sources+ are the Gemfile's, the default one first.
      def initialize(section, sources, packages)
        @section = section
        @sources = sources
        @packages = packages
        @warnings = []
      end

      # +named+ is the --source option. A +vendored+ plugin needs no source.
      def choose(named, vendored:)
        # An earlier run may have written the default source for want of any other.
        trusted = !named.nil? || ![nil, url_of(@sources.first)].include?(@section.source)
        named ||= @section.source
        candidates = named ? [source_at(named)] : (@sources unless vendored).to_a
        @source, listed = find(candidates, trusted:)
        @section.source = named&.chomp("/") || url_of(@source || candidates.first)
        earlier = @section.version == VERSION ? @section.checksums : {}
        @section.version = VERSION
        @section.checksums = listed.merge(earlier, @packages.checksums)
        refuse_unpinned if @section.checksums.empty?
        warn_of_absence(listed) unless vendored
      end

      # The bytes of each pinned package that can be had, by file name.
      def packages(vendored)
        @section.checksums.filter_map do |platform, sum|
          file = ReleasePackages.file_name(platform)
          bytes = [@packages.at_hand[platform], vendored[file]].compact.find { |it| Native.checksum(it) == sum }
          bytes ||= @packages.download(@source, platform) if @source
          next [file, bytes] if bytes && Native.checksum(bytes) == sum

          warnings << "#{file} is pinned, but could not be vendored. Add --package FILE."
          nil
        end.to_h
      end

      private

      def source_at(url)
        @sources.find { |source| url_of(source) == url.chomp("/") } || ::Bundler::Source::Rubygems.new("remotes" => url)
      end

      def url_of(source) = source&.remotes&.first&.to_s&.sub(BundleWatch::LOGIN, "//")&.chomp("/")

      # Anyone may hold the name on a source that the user did not choose for it, so that must list the running bytes.
      def find(candidates, trusted:)
        candidates.each do |source|
          listed = @packages.listed(source)
          return [source, listed] if trusted ? listed.any? : listed.values.intersect?(@packages.checksums.values)
        rescue ::Bundler::BundlerError, Error => e
          warnings << "#{url_of(source)} could not be asked for #{NAME}: #{e.message.lines.first.to_s.strip}"
        end
        [nil, {}]
      end

      def warn_of_absence(listed)
        return if @packages.checksums.all? { |platform, sum| listed.fetch(platform, listed.any? && sum) == sum }

        place = " at #{@section.source}" if @section.source
        warnings << "No source#{place} has this package of #{NAME} #{VERSION}, so a machine without the plugin " \
                    "cannot get it. Upload it, name a source that has it with --source URL, or commit it with --vendor."
      end

      def refuse_unpinned
        raise Error, "The package that this copy of #{NAME} came from is gone, so its checksum is not known. " \
                     "Add --package FILE or --source URL."
      end
    end
  end
end
