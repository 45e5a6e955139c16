# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Without the boot hook, Bundler loads plugins only after it has resolved. A gem whose namespaced
    # dependencies were left out then stops the run, before the lockfile is written without them.
    module LateLoad
      class << self
        def check
          specs = Bundler.definition.specs
          installed = InstalledGems.new
          specs.flat_map { |spec| installed.of(spec) }.select(&:namespaced?).each { |gem| audit(gem, specs) }
          Gem.pre_install do |installer|
            audit(LocalGem.new(installer.spec), specs) if SpecDependencies.namespaced?(installer.spec)
          end
        end

        private

        def audit(gem, specs)
          errors = facts_of(gem, specs).findings.select(&:error?)
          return if errors.empty?

          # Bundler reports any other error from a plugin's file and goes on.
          Bundler.ui.error "#{errors.map(&:problem).join("\n")}\nBundler resolved before #{NAME} was loaded. " \
                           "Run: gem namespaced enable && bundle install " \
                           "(or, for everyone who uses this project: gem namespaced init && bundle install)"
          exit BundleError.new.status_code
        end

        # The Gemfile may have lines for what the gem names, as a generated section does.
        def facts_of(gem, specs)
          router = Native::Router.new(declared_in: :gemfile, history: Native::History.new)
          facts = Native::Audit.new(router, default: Origin::DEFAULT, guesses: { gem.name => [] })
          specs.each { |spec| facts.add(spec.name, IndexEntry.number(spec), origin(spec.source), []) }
          facts.describe(gem.name, IndexEntry.number(gem), origin(specs[gem.name].first&.source), gem.dependencies)
          facts
        end

        def origin(source) = source.respond_to?(:remotes) ? Origin.at(source.remotes.first.to_s) : Origin::LOCAL
      end
    end
  end
end
