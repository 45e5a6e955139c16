# frozen_string_literal: true

module Namespaced
  module Gem
    # Without the boot hook, Bundler loads plugins only after it has resolved. A gem whose namespaced
    # dependencies were left out then stops the install, instead of failing later with a LoadError.
    module LateLoad
      class << self
        def check
          specs = ::Bundler.definition.specs
          installed = specs.grep(::Bundler::StubSpecification)
          marked = installed.select { |spec| spec.dependencies.map(&:name).include?(NAME) }
          marked.each { |spec| complaint(spec.to_spec, specs)&.then { |message| abort message } }
          ::Gem.pre_install do |installer|
            complaint(installer.spec, specs)&.then { |message| raise ::Bundler::InstallHookError, message }
          end
        end

        private

        def complaint(spec, bundled)
          return unless SpecDependencies.namespaced?(spec)

          named = SpecDependencies.of(spec).select { |need| need.source && need.runtime? }
          missing = named.select { |need| bundled[need.name].none? { |other| ProjectSources.meets?(other.source, need) } }
          return if missing.empty?

          "#{spec.name} needs #{missing.map(&:label).join(", ")}, but Bundler resolved before #{NAME} was loaded. " \
            "Run: gem namespaced enable && bundle install"
        end
      end
    end
  end
end
