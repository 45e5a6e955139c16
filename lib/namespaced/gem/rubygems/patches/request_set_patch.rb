# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Resolves `gem install -g` with an InstallPlan when a namespace is involved. See DependenciesFile.
    module RequestSetPatch
      extend Patch

      patches "Gem::RequestSet"
      overrides install_from_gemdeps: 1, gem: 1, resolve: 0

      def namespaced_file = @namespaced_file ||= DependenciesFile.new(self)

      def install_from_gemdeps(options, ...)
        namespaced_file.options = options
        super(options, ...)
      end

      ruby2_keywords def gem(name, *requirements)
        namespaced_file.ask(name, requirements)
        super
      end

      def resolve(...)
        return sorted_requests if respond_to?(:namespaced_install)

        return super unless namespaced_file.options

        handover = Handover.new(Invocation.current || Invocation.new, namespaced_file.options)
        handover.for_file(namespaced_file, self) { super(...) }
      end

      apply
    end
  end
end
