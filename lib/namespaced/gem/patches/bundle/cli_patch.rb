# frozen_string_literal: true

module Namespaced
  module Gem
    # Tells which command runs, with which arguments.
    module CliPatch
      def invoke_command(command, ...)
        outer = BundleRun.current
        BundleRun.current = BundleRun.of(self, command.name)
        BundlerPatches.for_arguments(BundleRun.current) if BundleRun.current.uri_argument?
        super(command, ...)
      ensure
        BundleRun.current = outer
      end
    end
  end
end
