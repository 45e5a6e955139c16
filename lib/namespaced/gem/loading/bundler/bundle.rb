# frozen_string_literal: true

module Namespaced
  module Gem
    # Patches to Bundler, each named after the class that it is prepended to, and the classes behind them.
    module Bundle
      class << self
        # Bundler is about to evaluate a Gemfile.
        def patch
          ::Bundler::Definition.prepend(DefinitionPatch)
          ::Bundler::Source::Path.prepend(SourcePathPatch)
          ::Bundler::Source::Rubygems.prepend(SourceRubygemsPatch)
          CliCommonPatch.patch if Seams.loaded?(::Bundler, :CLI) && ARGV.any? { |argument| Gem.uri_like?(argument) }
          ::Bundler::Injector.prepend(InjectorPatch) if command?(:Add) || command?(:Remove)
          Preload.all if command?(:Pristine) # It first deletes every gem of the bundle, which may hold this one.
        end

        # Bundler loads a command's class only to run it.
        def command?(name) = Seams.loaded?(::Bundler, :CLI) && Seams.loaded?(::Bundler::CLI, name)

        # For a project with namespaced gems. `bundle exec` installs nothing, and loads no installer.
        def patch_installing
          inline = Object.private_method_defined?(:gemfile)
          return unless inline || %i[CLI Installer].any? { |name| Seams.loaded?(::Bundler, name) }

          ::Bundler::Runtime.prepend(RuntimePatch)
          ::Bundler.const_get(:Installer) # Loads the class below, which has no autoload of its own.
          ::Bundler::ParallelInstaller.prepend(ParallelInstallerPatch)
        end

        # The plugin was loaded after Bundler: by a line in the Gemfile, by the application, or too late.
        def join
          ::Bundler::Dsl.prepend(DslPatch)
          patch
          LateLoad.check if caller_locations.any? { |frame| frame.path.end_with?("bundler/installer.rb") }
        end

        # Bundler prints its own errors without a backtrace, and goes online after one from a local attempt.
        def translating_errors
          yield
        rescue Error => e
          raise BundleError, e.message, cause: nil
        end

        # One for the process, so that a command with several definitions fetches each file once.
        def session = @session ||= Session.new(BundlerAdapter.new)
      end
    end
  end
end
