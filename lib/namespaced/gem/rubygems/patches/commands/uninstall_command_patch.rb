# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `gem uninstall`. Namesakes are not hidden here, because RubyGems keeps their executables only if it sees them.
    module UninstallCommandPatch
      extend Patch

      patches "Gem::Commands::UninstallCommand", files: %w[rubygems/commands/uninstall_command]
      overrides execute: 0, uninstall: 1

      def execute(...)
        options[:args] = NameScope.plain_arguments(@namespaced_invocation, options[:args])
        super
      end

      def uninstall(name, ...)
        asked = options[:version]
        origin = @namespaced_invocation.origins[name] or return super(name, ...)
        options[:version] = Removal.narrow(name, origin, asked, options[:install_dir])
        return super(name, ...) if options[:version]

        say(Spelling.as_written("Gem '#{origin.label(name)}' is not installed"))
      ensure
        options[:version] = asked
      end
    end
  end
end
