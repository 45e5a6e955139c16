# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Lets InstallArguments check the names of `gem install` together, and answer for --conservative.
    module InstallCommandPatch
      extend Patch

      patches "Gem::Commands::InstallCommand", files: %w[rubygems/commands/install_command]
      overrides execute: 0, install_gems: 0, install_gem: 2

      def execute(...)
        if options[:gemdeps]
          require_relative "../request_set_patch"
          require_relative "../gem_dependency_api_patch"
        end
        super
      end

      def install_gems(...)
        namespaced_arguments.check(get_all_gem_names_and_versions) if PatchCheck.new(CommandPatch).fits?
        super
      end

      def install_gem(name, version, ...)
        return super(name, version, ...) unless options[:conservative] && namespaced_arguments.mistakable?(name)
        return if namespaced_arguments.installed?(name, version)

        begin
          options[:conservative] = false
          super(name, version, ...)
        ensure
          options[:conservative] = true
        end
      end

      private

      def namespaced_arguments = InstallArguments.new(@namespaced_invocation, options)
    end
  end
end
