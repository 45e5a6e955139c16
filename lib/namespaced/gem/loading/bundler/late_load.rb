# frozen_string_literal: true

module Namespaced
  module Gem
    # Without the boot hook, Bundler loads plugins only after it has resolved. A gem whose namespaced
    # dependencies were left out then stops the run, before the lockfile is written without them.
    module LateLoad
      class << self
        def check
          specs = ::Bundler.definition.specs
          specs.each do |spec|
            installed = InstalledGem.named(spec.name).find { |gem| gem.full_name == spec.full_name }
            refuse_incomplete(installed, specs) if installed&.namespaced?
          end
          ::Gem.pre_install do |installer|
            refuse_incomplete(LocalGem.new(installer.spec), specs) if SpecDependencies.namespaced?(installer.spec)
          end
        end

        # Whether a gem from one of Bundler's sources is the one that +dependency+ names.
        def meets?(source, dependency)
          !source.respond_to?(:remotes) || source.remotes.any? { |remote| dependency.accepts?(Origin.at(remote.to_s)) }
        end

        private

        def refuse_incomplete(gem, bundled)
          named = gem.dependencies.select { |dependency| dependency.named? && dependency.runtime? }
          missing = named.reject { |it| bundled[it.name].any? { |spec| meets?(spec.source, it) } }
          return if missing.empty?

          # Bundler reports any other error from a plugin's file and goes on.
          ::Bundler.ui.error "#{gem.name} needs #{missing.map(&:label).join(", ")}, but Bundler resolved before " \
                             "#{NAME} was loaded. Run: gem namespaced enable && bundle install " \
                             "(or, for everyone who uses this project: gem namespaced init && bundle install)"
          exit BundleError.new.status_code
        end
      end
    end
  end
end
