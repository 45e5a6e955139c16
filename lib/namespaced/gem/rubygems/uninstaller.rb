# frozen_string_literal: true

module Namespaced
  module Gem
    module RubyGems
      # Keeps a namesake from passing for a needed gem, and the boot hook from outliving this gem.
      module Uninstaller
        # Whether removing +spec+ leaves some installed gem without the namespaced gem that it needs.
        def self.needed?(spec)
          return false unless Installed.recorded?(spec.loaded_from) && Native.available?

          leaving = Installed.new(spec)
          source = leaving.origin or return false
          others = Installed.named(spec.name).select { |gem| gem.full_name != spec.full_name && gem.stands_for?(source, []) { nil } }
          needs_of_installed(spec.name).any? do |need|
            leaving.stands_for?(need.source || need.found.first, []) { nil } && need.requirement.satisfied_by?(spec.version) &&
              others.none? { |gem| need.requirement.satisfied_by?(gem.version) }
          end
        end

        def self.needs_of_installed(name)
          recorded = ::Gem::Specification.stubs.select { |stub| Installed.recorded?(stub.loaded_from) }
          recorded.flat_map { |stub| Installed.new(stub).needs }.select { |need| need.name == name && need.runtime? }
        end

        def dependencies_ok?(spec) = super && (@force_ignore || !Uninstaller.needed?(spec))

        def uninstall_gem(spec)
          return super unless spec.name == NAME

          # The files of this plugin are about to go.
          %i[Files Installed Native Need Needs Settings].each { |name| Gem.const_get(name) }
          hook = BootHook.new.tap(&:path)
          super.tap { follow_with(hook) }
        end

        private

        def follow_with(hook)
          hook.follow_uninstall
        rescue Error => e
          alert_warning e.message
        end
      end
    end
  end
end
