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

        # Prepends +patch+ to the class +target+, once.
        def apply(target, patch)
          return target if target.include?(patch)

          target.prepend(patch).prepend(PatchGuard.new(target, patch))
        end

        # The method that +target+ has behind this plugin's patches and any other's, or nil.
        def own_method(target, name)
          patches = target.ancestors.take_while { |ancestor| !ancestor.equal?(target) }
          method = target.instance_method(name)
          method = method.super_method while method && patches.include?(method.owner)
          method
        rescue NameError
          nil
        end
      end
    end
  end
end
