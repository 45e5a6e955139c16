# frozen_string_literal: true

module Namespaced
  module Gem
    # Resolves with a Plan instead of RubyGems' resolver when a namespace is involved.
    module DependencyInstallerPatch
      def self.prepended(_installer)
        ::Gem.done_installing { |installer, specs| ColdStart.new(installer, specs).complete }
      end

      # ColdStart passes an installed gem as the target.
      def resolve_dependencies(target, version)
        invocation = Invocation.current || Invocation.new
        unless namespaced_target?(target, invocation)
          stock = StockAttempt.try((@install_dir if @only_install_dir)) { super }&.first
          return stock.tap { invocation.note_stock(stock.sorted_requests) } if stock
        end
        plan = InstallPlan.new(invocation, namespaced_options)
        add_namespaced_target(plan, target, version)
        PlannedSet.fill(::Gem::RequestSet.new, plan)
      end

      def namespaced_options
        { domain: @domain, prerelease: @prerelease, force: @force, ignore_dependencies: @ignore_dependencies,
          development: install_development_deps, install_dir: (@install_dir if @only_install_dir),
          prefer_installed: @minimal_deps != false && !@only_install_dir }
      end

      private

      def namespaced_target?(target, invocation)
        return true if target.is_a?(LocalGem) || invocation.arguments.any? { |name, _| Gem.uri_like?(name) }

        name = target.respond_to?(:name) ? target.name : target
        (Gem.uri_like?(name) && !File.file?(name)) || invocation.origins.key?(name) || invocation.claims.any?
      end

      def add_namespaced_target(plan, target, version)
        return plan.keep(target) if target.is_a?(LocalGem)
        return plan.add(Dependency.from(target)) if target.is_a?(::Gem::Dependency)

        files = consider_local? && target.end_with?(".gem") ? [*Dir[target], target].select { File.file?(_1) } : []
        files.empty? ? plan.add(Dependency.parse(target, version)) : plan.add_file(files.last)
      end
    end
  end
end
