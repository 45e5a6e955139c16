# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Makes a plain name mean one namespace's gem to stock commands: its installed namesakes are hidden,
    # and it is looked up in that namespace alone.
    module NameScope
      @origins = {}
      @unreachable = []

      class << self
        # Plain names with their origins. A nil name stands for every gem.
        attr_reader :origins

        # Names whose namespace has failed, and that are therefore not looked up anywhere.
        attr_reader :unreachable

        # Whether the gemspec of every version is wanted, and not only the newest.
        attr_accessor :every_version

        def with(origins)
          return yield if origins.empty?

          begin
            require_relative "patches/stub_specification_patch"
            require_relative "patches/spec_fetcher_patch"
            load_libraries if origins.key?(nil)
            change(origins)
            yield
          ensure
            change({})
          end
        end

        # Binds each URI name among a command's arguments, and gives the arguments with plain names.
        def plain_arguments(invocation, arguments)
          arguments.map do |argument|
            next argument if !GemName.uri_like?(argument) || File.file?(argument)

            name, version = Native.split_version(argument)
            [invocation.bind(name).name, version].compact.join(":")
          end
        end

        # The scope of one pattern. One that is only a namespace, such as `@acme/`, matches all of its gems.
        def of_pattern(invocation, argument)
          return {} unless GemName.uri_like?(argument)

          namespace = Settings.current.parse_namespace(argument)
          dependency = Dependency.parse(argument) unless namespace
          { dependency&.name => invocation.session.trust.name(namespace || dependency.origin) }
        end

        # What RubyGems is to match names with in such a scope, or nil if it is empty.
        def pattern(scope)
          name = scope.keys.first
          name ? "\\A(?-i:#{Regexp.escape(name)})\\z" : ("." if scope.any?)
        end

        # RubyGems lists an activated gem whether or not its stub is hidden.
        def hide_activated
          Gem::Specification.all = Gem::Specification.to_a.reject { |spec| hides?(spec) }
        end

        def hides?(stub)
          origin = origins[stub.name] || origins[nil]
          !origin.nil? && !InstalledGem.new(stub).from?(origin)
        end

        # Where the running command is to look +name+ up, or nil for the default sources.
        def source_of(name)
          origin = Invocation.current&.origins&.[](name)
          Source.new(origin, Invocation.current.sources) if origin
        end

        # Asks the namespaces of +names+ all at once, and yields the error of each that fails, so that one
        # dead namespace does not hide the news about every other gem.
        def check(invocation, names)
          require_relative "patches/spec_fetcher_patch" if invocation.origins.any?
          names.each { |name| invocation.sources.request(invocation.origins[name], name) }
          names.each do |name|
            source_of(name).releases(name)
          rescue Error => e
            unreachable << name
            yield e
          end
        end

        private

        # A scope for every gem hides Ruby's default gems too, which a proxy and https need.
        def load_libraries
          require "rubygems/remote_fetcher"
          %w[http https].each { |scheme| Gem::Request.get_proxy_from_env(scheme) }
          require "uri"
          require "openssl"
        rescue LoadError
          nil # This Ruby has no https.
        end

        def change(origins)
          @origins = origins
          Gem::Specification.reset
        end
      end
    end
  end
end
