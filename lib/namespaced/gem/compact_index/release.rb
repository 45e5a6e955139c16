# frozen_string_literal: true

module Namespaced
  module Gem
    # One version of a gem, as its source's index describes it.
    class Release
      attr_reader :name, :source, :platform, :needs, :checksum, :created_at, :problem

      # "VERSION" or "VERSION-PLATFORM", of a release or any other gem.
      def self.number(gem) = gem.full_name.delete_prefix("#{gem.name}-")

      def initialize(name, source, row)
        @name = name
        @source = source
        @number, @written_platform, needs, @checksum, @ruby, @rubygems, @created_at, @problem = row
        @platform = @written_platform ? ::Gem::Platform.new(@written_platform) : ::Gem::Platform::RUBY
        @needs = needs.map { |need| Dependency.build(need) }
      end

      def version = @version ||= ::Gem::Version.new(@number)

      def full_name = @full_name ||= pure? ? "#{name}-#{version}" : "#{name}-#{version}-#{platform}"

      def required_ruby_version = @ruby ? ::Gem::Requirement.new(@ruby) : ::Gem::Requirement.default
      def required_rubygems_version = @rubygems ? ::Gem::Requirement.new(@rubygems) : ::Gem::Requirement.default

      # Below the source. An old gem's file can spell its platform another way than RubyGems does now.
      def path = pure? ? "gems/#{name}-#{@number}.gem" : "gems/#{name}-#{@number}-#{@written_platform}.gem"

      # Whether its index is of a kind that has checksums.
      def checksum_expected? = true

      # Whether +needs+ may lack dependencies of these types that only the package shows.
      def unread?(types = [:runtime])
        return false if @read || problem || types.empty?

        types.include?(:development) || needs.any? { |need| need.name == NAME }
      end

      # Takes the dependencies from the package's own gemspec. True if the index had left some out.
      def read(spec)
        known = SpecDependencies.merge(needs).map { |need| key(need) }
        @needs = SpecDependencies.of(spec)
        @read = true
        needs.any? { |need| need.runtime? && !known.include?(key(need)) }
      end

      private

      def pure? = platform == ::Gem::Platform::RUBY
      def key(need) = [need.name, need.source && Native.source_identity(need.source), need.requirement]
    end
  end
end
