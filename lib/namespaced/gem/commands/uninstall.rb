# frozen_string_literal: true

module Namespaced
  module Gem
    module Commands
      # `gem uninstall`. Namesakes are not hidden here, because RubyGems keeps their executables only if it sees them.
      module Uninstall
        include Names

        def uninstall(name)
          source = @namespaced_invocation.origins[name] or return super
          asked = options[:version]
          own, others = installed_namesakes(name).partition { |gem| gem.stands_for?(source, []) { nil } }
          requirement = ::Gem::Requirement.create(asked)
          return say("Gem '#{Native.label(name, source)}' is not installed") if own.none? { |gem| requirement.satisfied_by?(gem.version) }

          excluded = (others.map(&:version) - own.map(&:version)).map { |version| "!= #{version}" }
          options[:version] = ::Gem::Requirement.new(requirement.as_list + excluded)
          super
        ensure
          options[:version] = asked if source
        end

        private

        def named_origins = {}

        def installed_namesakes(name)
          home = options[:install_dir]
          (home ? Installed.in_home(home, "#{name}-*") : Installed.named(name)).select { |gem| gem.name == name }
        end
      end
    end
  end
end
