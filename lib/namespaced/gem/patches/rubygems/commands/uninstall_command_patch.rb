# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem uninstall`. Namesakes are not hidden here, because RubyGems keeps their executables only if it sees them.
    module UninstallCommandPatch
      include NamesPatch

      def uninstall(name)
        source = @namespaced_invocation.origins[name] or return super
        asked = options[:version]
        own, others = InstalledGem.named(name, options[:install_dir]).partition { |gem| gem.from?(source) }
        requirement = ::Gem::Requirement.create(asked)
        if own.none? { |gem| requirement.satisfied_by?(gem.version) }
          return say("Gem '#{Native.label(name, source)}' is not installed")
        end

        excluded = (others.map(&:version) - own.map(&:version)).map { |version| "!= #{version}" }
        options[:version] = ::Gem::Requirement.new(requirement.as_list + excluded)
        super
      ensure
        options[:version] = asked if source
      end

      private

      def named_origins = {}
    end
  end
end
