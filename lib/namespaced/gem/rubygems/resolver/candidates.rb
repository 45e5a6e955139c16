# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The gems that `gem install` can choose from: installed ones, .gem files here, and releases.
    class Candidates < CandidateSet
      attr_reader :sources, :cooldown, :provenance, :copy_check

      def initialize(sources, options)
        super(sources.session)
        @sources = sources
        @options = options
        @fixed = {}
        @homes = {}
        @fresh = []
        @installed = {}
        @locked = {}
        @cooldown = Cooldown.new(options[:cooldown])
        @fresh_versions = {}
        @provenance = Provenance.new(sources)
        @copy_check = CopyCheck.new(provenance) { |origin, gem| listed(origin, gem) }
      end

      def offline? = @options[:domain] == :local

      # +gem+ is the only candidate for its name at +origin+. A path or git gem may keep a +home+.
      def fix(origin, gem, home: Origin::DEFAULT)
        @homes[gem.name] = home
        @fixed[[origin, gem.name]] = gem
      end

      def home(candidate) = candidate.origin.local? ? @homes.fetch(candidate.gem.name) : candidate.origin

      # The user asked for +name+ outright, so a copy that is already installed does not answer.
      def want_fresh(name) = @fresh << name

      def fresh?(name) = @fresh.include?(name)

      def lock(origin, name, version) = @locked.store([origin, name], version)

      def request(origin, name)
        sources.request(origin, name) unless offline? || @fixed.key?([origin, name])
      end

      # In RubyGems' order of preference: installed gems, files, then each source in turn.
      def gems(origin, name)
        return [@fixed[[origin, name]]] if @fixed.key?([origin, name])

        here = (fresh?(name) ? [] : installed(origin, name)) + (origin.default? ? files.fetch(name, []) : [])
        here + remote_gems(origin, name, here)
      end

      # The installed gems that are known to be +name+ from +origin+.
      def installed(origin, name)
        @installed[[origin, name]] ||=
          InstalledGem.named(name, @options[:install_dir]).select { |gem| gem.usable? && copy_check.from?(gem, origin) }
      end

      def lists?(origin, name) = releases(origin, name).any?

      # An installed gem stays with its namespace when that loses it.
      def has?(origin, name)
        return true if @fixed.key?([origin, name]) || lists?(origin, name)
        return true if InstalledGem.named(name, @options[:install_dir]).any? { |gem| gem.from?(origin) }
        return false unless offline? && session.cache.holds(origin, name).nil?

        raise Error, "Whether #{origin} has #{name} cannot be told without the network. Run this once without --local."
      end

      def releases(origin, name)
        return sources.releases(origin, name) unless offline?

        (sources.catalog.cached_info(origin, name)&.releases if origin.url) || []
      end

      # An installed or locked version has been adopted already.
      def held_back?(gem)
        return false unless @cooldown.active? && gem.is_a?(IndexEntry)

        origin = gem.is_a?(Release) ? gem.origin : sources.origin_of(gem)
        fresh = @fresh_versions[[origin, gem.name]] ||= fresh_versions(origin, releases(origin, gem.name))
        fresh.include?(gem.version) && @locked[[origin, gem.name]] != gem.version
      end

      # Of two candidates for one package, RubyGems takes one with the lower tier whatever its version.
      def tier(candidate)
        gem = candidate.gem
        return 0 if @locked[[candidate.origin, gem.name]] == gem.version
        return 1 if gem.is_a?(InstalledGem) && @options[:prefer_installed]
        return 2 if gem.instance_of?(LocalGem)

        gem.is_a?(StockRelease) ? 3 + sources.position(gem) : 3
      end

      def fetch(candidates) = sources.downloader.start(candidates.map(&:gem).grep(Release), offline: offline?)

      def read(candidate)
        gem = candidate.gem
        gem.is_a?(Release) ? sources.downloader.read(gem) : gem.read_gemspec(sources.package(gem).spec)
      end

      def checksums(origin, name) = gems(origin, name).map(&:checksum)

      def former_checksums(origin, name)
        known = InstalledGem.named(name, @options[:install_dir]).select { |gem| gem.from?(origin) }
        known = releases(origin, name).select { |gem| gem.version == @locked[[origin, name]] } if known.empty?
        known.map(&:checksum)
      end

      private

      def fresh_versions(origin, listed)
        if listed.none? { |release| Cooldown.date(release) }
          source = Native.shown(origin.url || sources.url_of(listed.first))
          session.notice_once("#{source} gives no publish times, so the cooldown does not apply to it", :warning)
        end
        cooldown.versions(listed)
      end

      def listed(origin, gem) = releases(origin, gem.name).find { |release| release.full_name == gem.full_name }

      # A source that is down does not matter to a gem that is already here.
      def remote_gems(origin, name, here)
        found = releases(origin, name)
        raise sources.missing(origin, name) if found.empty? && provenance.strict?(origin) && !offline?

        found
      rescue Error
        raise if here.empty?

        []
      end

      # Only plain names: a file stands for a namespaced gem by its checksum, which Downloader compares.
      def files
        @files ||= begin
          paths = @options[:domain] == :remote || @options[:gemdeps] ? [] : Dir["*.gem"]
          paths.filter_map { |path| file(path) }.group_by(&:name)
        end
      end

      def file(path)
        LocalGem.new(Gem::Package.new(path).spec, path: File.expand_path(path))
      rescue Gem::Package::FormatError, SystemCallError
        nil
      end
    end
  end
end
