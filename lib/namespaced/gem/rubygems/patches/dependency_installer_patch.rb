# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Resolves with an InstallPlan when a namespace is involved.
    module DependencyInstallerPatch
      extend Patch

      patches "Gem::DependencyInstaller", files: %w[rubygems/dependency_installer]
      overrides resolve_dependencies: 2

      def resolve_dependencies(target, version, ...)
        handover = Handover.new(Invocation.current || Invocation.new, namespaced_options)
        request_set = handover.for_target(target, version) { super(target, version, ...) }
        errors.concat(request_set.errors - errors)
        if respond_to?(:cooldown_skipped) && request_set.respond_to?(:namespaced_install)
          define_singleton_method(:cooldown_skipped) { request_set.namespaced_install.plan.cooldown_skipped }
        end
        request_set
      end

      def namespaced_options
        { domain: @domain, prerelease: @prerelease, force: @force, ignore_dependencies: @ignore_dependencies,
          development: @development && (@dev_shallow ? :shallow : :all),
          install_dir: (@install_dir if @only_install_dir),
          prefer_installed: @minimal_deps != false && !@only_install_dir }
      end

      apply

      Gem.done_installing do |installer, specs|
        InstallAudit.after
        ColdStart.new(installer, specs).complete
      end
    end
  end
end
