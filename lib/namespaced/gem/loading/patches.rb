# frozen_string_literal: true

module Namespaced
  module Gem
    # Applies the modules in patches/. For plain gems each passes its arguments on untouched, so it is
    # harmless in any release. Namespaced gems rely on them, and get no further than Patches.verify!.
    module Patches
      @applied = {}
      @verified = []

      class << self
        # Prepends each patch to its class, unless it is for other releases.
        def apply(*names)
          (names - @applied.keys).each do |name|
            target = PatchList.target(name) if PatchList.entries(name).any?
            target ? target.prepend(self[name]) : @applied[name] = nil
          end
        end

        # The module of a patch, which the caller is about to apply.
        def [](name)
          @applied[name] ||= begin
            require_relative "../patches/#{name}_patch"
            Gem.const_get("#{File.basename(name).split("_").map(&:capitalize).join}Patch")
          end
        end

        # Checks the patches that have been applied, and any +others+ that are about to be.
        def verify!(*others)
          names = @applied.keys | others
          faults = (names - @verified).flat_map { |name| PatchList.faults(name) }
          return @verified |= names if faults.empty?

          raise Error, "#{faults.join(". ")}. #{NAME} #{VERSION} relies on that to keep namespaced gems apart, so it " \
                       "stops here. Upgrade #{NAME}, or go back to an earlier release of that tool."
        end
      end
    end
  end
end
