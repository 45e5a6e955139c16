# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads the modules in patches/. For plain gems each passes its arguments on untouched, so it is
    # harmless in any release. If a release passes one by, the audit keeps a wrong gem out, and this says why.
    module Patches
      @modules = {}

      class << self
        # The module of a patch, which the caller is about to apply.
        def [](name)
          @modules[name] ||= begin
            require_relative "../patches/#{name}_patch"
            Gem.const_get("#{File.basename(name).split("_").map(&:capitalize).join}Patch")
          end
        end

        # If this process fails, its last line says what has changed in +tool+, a folder of patches/.
        def explain_failure(tool)
          return if @explain_failure

          @explain_failure = at_exit { Diagnosis.after($!, tool) if $! } # rubocop:disable Style/SpecialGlobalVars
        end
      end
    end
  end
end
