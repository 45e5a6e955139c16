# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Notices when Bundler comes to run a command, or to read a Gemfile.
    module Hooks
      # Bundler::Dsl includes Bundler::RubyDsl, and every Gemfile goes through it, inline ones too.
      module DslDefined
        def included(base)
          super
          return unless base.name == "Bundler::Dsl"

          require_relative "patches/dsl_patch"
          base.extend(DslMade)
        end
      end

      # The process of `bundle exec` loads Bundler::Dsl, but neither uses it nor loads Bundler::Definition.
      module DslMade
        def new(...)
          require_relative "setup"
          super
        end
      end

      # Bundler::CLI sets this before it invokes a command.
      module CliMade
        def ui=(shell)
          super
          require_relative "patches/cli_patch" if Patch.class_loaded?(Bundler, :CLI)
        end
      end

      class << self
        def watch
          PatchGuard.prepend_to(Bundler.singleton_class, CliMade)
          Patch.class_loaded?(Bundler, :Dsl) ? catch_up : wait_for_dsl
        end

        private

        def wait_for_dsl
          Bundler.const_set(:RubyDsl, Module.new) unless Bundler.const_defined?(:RubyDsl, false)
          Bundler::RubyDsl.extend(DslDefined)
        end

        # The plugin was loaded after Bundler: by a line in the Gemfile, by the application, or too late.
        def catch_up
          require_relative "setup"
          join_command if Patch.class_loaded?(Bundler, :CLI)
          LateLoad.check if Patch.class_loaded?(Bundler, :ProcessLock) # Only an install takes that lock.
        end

        # The command that is already running has not told us.
        def join_command
          cli = ObjectSpace.each_object(Bundler::CLI).max_by { |it| it.current_command_chain.size } or return
          require_relative "patches/cli_patch"
          CliPatch.start(cli, cli.current_command_chain.last || :exec)
        end
      end
    end
  end
end
