# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Turns a gemspec with URI names into the one that goes into its package. See Packing.
    class Build
      include Gem::UserInteraction

      def self.needed?(spec)
        named = SpecDependencies.names(spec).any? { |name| GemName.uri_like?(name) } ||
                spec.instance_variable_get(SpecDependencies::REMEMBERED)&.any?(&:named?) ||
                SpecDependencies::KEYS.each_value.any? { |key| spec.metadata&.key?(key) }
        named && !Settings.current.keep_names?
      end

      # A gemspec that lists whatever git has would take in the stand-in for this gem.
      def self.without_plugin(spec)
        vendored = spec.files.grep(%r{(\A|/)vendor/#{NAME}[./]}o)
        vendored.empty? ? spec : spec.dup.tap { |copy| copy.files = spec.files - vendored }
      end

      def initialize(spec)
        @spec = spec
        @directory = spec.loaded_from ? File.dirname(File.expand_path(spec.loaded_from)) : Dir.pwd
      end

      # Yields the gemspec as the author wrote it, so that warnings are not about the dependency added here.
      def packed
        dependencies = on_own_servers(SpecDependencies.of(@spec, strict: true))
        named = dependencies.select(&:named?)
        check_servers(named)
        spec = Packing.unpack(@spec.dup, dependencies)
        yield spec
        Packing.pack(spec, dependencies)
        Packing.add_reminder(spec) if named.any?(&:runtime?)
        Native::Gemspec.report(spec.name.to_s, named).each { |line| say line }
        spec
      end

      private

      # The gemspec was read with this machine's settings.
      def on_own_servers(dependencies)
        return dependencies if dependencies.none?(&:short?)

        Settings.stated = StatedServers.of(@directory) if Settings.stated.empty?
        dependencies.map { |dependency| dependency.under(Settings.current) }
      end

      # A short name is built in with the Gemfile's server or else this machine's, which must be the lockfile's.
      def check_servers(named)
        lockfile = Native::Lockfile.of_folder(@directory)
        named.each { |dependency| lockfile.check_server(dependency) }
      end
    end
  end
end
