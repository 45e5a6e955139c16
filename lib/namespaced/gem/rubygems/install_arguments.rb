# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # The names on a `gem install` command line, each of which speaks for the whole command.
    class InstallArguments
      # The package that an argument names, or nil. As in RubyGems, it may be a pattern.
      def self.file(argument, options)
        return unless argument.is_a?(String) && argument.end_with?(".gem") && options[:domain] != :remote

        path = [*Dir[argument], argument].reverse.find { |file| File.file?(file) }
        File.expand_path(path) if path
      end

      def initialize(invocation, options)
        @invocation = invocation
        @options = options
      end

      # A misspelled name, or a conflict between the names, stops the command before anything is installed.
      def check(names_and_versions)
        files, names = names_and_versions.partition { |name, _| File.file?(name) || name.end_with?(".gem") }
        @invocation.arguments = names
        @invocation.named_files = files.filter_map { |name, _| InstallArguments.file(name, @options) }
        @invocation.named_files.each { |path| @invocation.add_file(path) }
        check_names(names) if @invocation.namespaced?
      end

      # Whether RubyGems could take a namesake for the gem, with --conservative.
      def mistakable?(name) = GemName.uri_like?(name) || InstalledGem.named(name).any?(&:recorded?)

      def installed?(name, version)
        dependency = Dependency.parse(name, version)
        gems = @invocation.set(@options).installed(@invocation.session.trust.name(dependency.origin), dependency.name)
        gems.any? { |gem| dependency.requirement.satisfied_by?(gem.version) }
      end

      private

      def check_names(names)
        dependencies = names.map { |name, version| Dependency.parse(name, version || @options[:version]) }
        @invocation.foreseen.concat(dependencies.select(&:named?).map(&:name))
        dependencies.each { |dependency| rehearse(dependency) } unless dependencies.one?
        @invocation.requests.clear
      end

      def rehearse(dependency)
        plan = InstallPlan.new(@invocation, Gem::DependencyInstaller.new(@options).namespaced_options)
        plan.add(dependency)
        plan.commit
      rescue Conflict
        raise
      rescue Error
        nil # Reported in its turn; as in RubyGems, the other gems still install.
      end
    end
  end
end
