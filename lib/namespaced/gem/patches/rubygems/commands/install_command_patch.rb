# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem install`: every name on the command line speaks for the whole command.
    module InstallCommandPatch
      def execute
        if options[:gemdeps]
          ::Gem::RequestSet.prepend(RequestSetPatch)
          ::Gem::RequestSet::GemDependencyAPI.prepend(GemDependencyApiPatch)
        end
        super
      end

      def install_gems
        names = get_all_gem_names_and_versions.reject { |name, _| File.file?(name) || name.end_with?(".gem") }
        @namespaced_invocation.arguments = names
        check_together(names) if @namespaced_invocation.namespaced?
        super
      end

      def install_gem(name, version)
        return super unless options[:conservative] && (Gem.uri_like?(name) || recorded?(name))
        return if installed?(Dependency.parse(name, version))

        begin
          options[:conservative] = false
          super
        ensure
          options[:conservative] = true
        end
      end

      private

      def recorded?(name) = InstalledGem.named(name).any?(&:recorded?)

      def installed?(need)
        shelf = @namespaced_invocation.shelf(options)
        source = need.source && shelf.session.name(need.source)
        shelf.installed(source, need.name).any? { |gem| need.requirement.satisfied_by?(gem.version) }
      end

      # A misspelled name, or a conflict between the names, stops the command before anything is installed.
      def check_together(names)
        needs = names.map { |name, version| Dependency.parse(name, version || options[:version]) }
        return if needs.one?

        settings = ::Gem::DependencyInstaller.new(options).namespaced_options
        needs.each { |need| rehearse(need, settings) }
        @namespaced_invocation.claims.clear
      end

      def rehearse(need, settings)
        InstallPlan.new(@namespaced_invocation, settings).tap { |plan| plan.add(need) }.commit
      rescue Conflict
        raise
      rescue Error
        nil # Reported in its turn; as in RubyGems, the other gems still install.
      end
    end
  end
end
