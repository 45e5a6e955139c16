# frozen_string_literal: true

module Namespaced
  module Gem
    # The gems that `gem install` can choose from: installed ones, .gem files here, and releases.
    class GemSet < CandidateSet
      def initialize(session, defaults, options)
        super(session, defaults)
        @options = options
        @fixed = {}
        @fresh = []
        @installed = {}
        @locked = {}
      end

      def offline? = @options[:domain] == :local

      # +gem+ is the only candidate for its name at +origin+.
      def fix(origin, gem) = @fixed.store([origin, gem.name], gem)

      # The user asked for +name+ outright, so a copy that is already installed does not answer.
      def want_fresh(name) = @fresh << name
      def fresh?(name) = @fresh.include?(name)

      def lock(origin, name, version) = @locked.store([origin, name], version)

      def gems(origin, name, need = nil, prerelease: true)
        fixed = @fixed[[origin, name]]
        return [fixed].select { need.nil? || need.requirement.satisfied_by?(fixed.version) } if fixed

        here = local_gems(origin, name).select { |gem| need.nil? || need.selects?(gem.version, prerelease:) }
        (here + remote_gems(origin, name, need, prerelease, here)).uniq(&:full_name)
      end

      # The installed gems that are known to be +name+ from +origin+.
      def installed(origin, name)
        @installed[[origin, name]] ||=
          InstalledGem.named(name, @options[:install_dir]).select { |gem| gem.usable? && stands_for?(gem, origin) }
      end

      def request(origin, name) = (super unless @fixed.key?([origin, name]))

      # As RubyGems has it, what is locked or at hand comes before what is newer.
      def preference(pick)
        return 3 if @locked[[pick.origin, pick.gem.name]] == pick.gem.version
        return @options[:prefer_installed] ? 2 : 0 if pick.gem.is_a?(InstalledGem)

        pick.gem.is_a?(LocalGem) ? 1 : 0
      end

      def self.platform_fit(platform)
        return 0 if platform == ::Gem::Platform::RUBY

        platform == ::Gem.platforms.last ? 2 : 1
      end

      private

      def local_gems(origin, name)
        (fresh?(name) ? [] : installed(origin, name)) + (origin ? [] : files.select { |gem| gem.name == name })
      end

      # A source that is down does not matter to a gem that is already here.
      def remote_gems(origin, name, need, prerelease, here)
        return [] if offline? && origin.nil?

        releases(origin, name, need, prerelease:)
      rescue Error
        here.empty? ? raise : []
      end

      # Only plain names: a file stands for a namespaced gem by its checksum, which Downloads compares.
      def files
        @files ||= (@options[:domain] == :remote || @options[:gemdeps] ? [] : Dir["*.gem"]).filter_map do |path|
          LocalGem.new(::Gem::Package.new(path).spec, path: File.expand_path(path))
        rescue ::Gem::Package::FormatError, SystemCallError
          nil
        end
      end
    end
  end
end
