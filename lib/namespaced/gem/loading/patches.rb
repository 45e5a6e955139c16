# frozen_string_literal: true

module Namespaced
  module Gem
    # Loads the modules in patches/. For plain gems each passes its arguments on untouched, so it is
    # harmless in any release. If a release passes one by, the audit keeps a wrong gem out, and Diagnosis says why.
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
      end
    end
  end
end
