# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Checks through RubyGems' public hooks that each namespaced gem goes in as it was planned, in case a release has
    # passed a patch by.
    module InstallAudit
      class << self
        # +spec+ is about to be installed outside any Installation.
        def before(spec)
          unplanned = invocation && invocation.stage != :installing && invocation.foreseen.include?(spec.name)
          return unless unplanned || ExpectedPackages.include?(spec.full_name)

          raise Error, "#{NAME} could not check that #{spec.full_name} is the namespaced gem, so it was not installed."
        end

        # RubyGems says that it has installed a whole request.
        def after
          raise Error, "RubyGems has not installed the gems that #{NAME} chose." if invocation&.stage == :planned
        end

        private

        def invocation = (Invocation.current if Patch.class_loaded?(RubyGems, :Invocation))
      end
    end
  end
end
