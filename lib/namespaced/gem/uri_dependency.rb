# frozen_string_literal: true

module Namespaced::Gem
  # A gem named by where it lives. Two are equal when they mean the same gem.
  class UriDependency
    DEFAULT_SERVER = Native::DEFAULT_SERVER.freeze

    attr_reader :original, :source_url, :server_base, :namespace, :gem_name, :to_s, :to_purl

    def self.uri?(object) = GemName.uri_like?(object) && Native.uri?(object)
    def self.parse(name) = new(name)

    def initialize(name)
      raise ArgumentError, "A gem name must be a String, not #{name.class}" unless name.is_a?(String)

      @source_url, @server_base, @namespace, @gem_name, @to_s, @to_purl = parts(name).each(&:freeze)
      @original = name.dup.freeze
      @identity = [Origin.at(source_url), gem_name].freeze
      freeze
    end

    def ==(other) = other.is_a?(UriDependency) && identity == other.identity
    alias eql? ==

    def hash = identity.hash
    def inspect = "#<#{self.class} gem_name=#{gem_name.inspect} source_url=#{source_url.inspect}>"

    protected

    attr_reader :identity

    private

    def parts(name)
      Settings.current.parse_name(name)
    rescue Error => e
      raise ArgumentError, e.message, cause: nil
    end
  end
end
