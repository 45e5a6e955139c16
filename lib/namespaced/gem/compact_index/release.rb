# frozen_string_literal: true

module Namespaced::Gem
  # One version of a gem, as the index of its namespace describes it.
  class Release
    include IndexEntry

    attr_reader :name, :origin

    # Under Bundler, the spec that stands for it.
    attr_accessor :spec

    def initialize(name, origin, line)
      @name = name
      @origin = origin
      @line = line
    end

    def version = @version ||= Gem::Version.new(@line.version)
    def platform = @platform ||= Gem::Platform.new(@line.platform)
    def dependencies = @dependencies ||= @line.dependencies
    alias needs dependencies
    def content_address = @line.address
    def checksum = @line.checksum
    def created_at = @line.created_at
    def problem = @line.problem
    def required_ruby_version = Gem::Requirement.new(@line.ruby)
    def required_rubygems_version = Gem::Requirement.new(@line.rubygems)
    def to_s = "#{origin.label(name)} #{version}"

    # What follows the dependencies in its line, as the tools' own parser gives it.
    def metadata = @line.metadata

    # Below the source. An old gem's file can spell its platform another way than RubyGems does now.
    def path
      written_platform = "-#{content_address || @line.platform}" unless platform == Gem::Platform::RUBY
      "gems/#{name}-#{@line.version}#{written_platform}.gem"
    end
  end
end
