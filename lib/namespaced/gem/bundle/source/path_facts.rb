# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What a Gemfile's path and git gems add to its declarations and to the audit. Other bundles do not load it.
    module PathFacts
      class << self
        # Reading a git source fixes its revision, so that is left to Bundler if it may choose another.
        def readable(watch, source)
          waits = source.is_a?(Bundler::Source::Git) && !source.namespaced_gemspecs
          return if waits && (watch.run.installing? || watch.says(:unlocking?) || !watch.says(:nothing_changed?))

          source.specs
        rescue Bundler::PathError, Bundler::GitError
          nil # Bundler reports it if the gem is needed.
        end

        # Tells the audit what a path or git gem names.
        def describe(facts, spec, watch)
          facts.add_edited(spec.name) if editable?(spec)
          gemspec = watch.declarations.gemspecs[spec.name]
          dependencies = gemspec ? LocalGem.new(gemspec).dependencies : []
          facts.describe(spec.name, IndexEntry.number(spec), Origin::LOCAL, dependencies)
        end

        # Whether its gemspec can change while the lockfile stays as it is.
        def editable?(spec)
          return Bundler.settings.local_overrides.key?(spec.name) if spec.source.is_a?(Bundler::Source::Git)

          spec.source.is_a?(Bundler::Source::Path)
        end

        # Tells the audit what earlier installs have found out about the dependencies of path and git gems.
        def recall(facts)
          known = SourceFacts.at_hand
          facts.local_questions.each { |home, name| facts.add_holding(home, name, false) if known.lacks?(home, name) }
          facts.local_supplies.each { |*pair, name| facts.add_supplied(name) if known.supplies?(*pair, name) }
        end

        # Declares the URI names among the development dependencies of the project's own +spec+.
        def declare(spec, declarations)
          spec.dependencies.map! do |it|
            name = declarations.add(it.name, nil) if !it.runtime? && GemName.uri_like?(it.name)
            name ? Gem::Dependency.new(name, it.requirement, it.type) : it
          end
        end

        # Only the project's own gemspec settles other gems' dependencies.
        def declare_local(router, origins, dependencies, source)
          dependencies.each { |dependency| router.declare_local(dependency) }
          return unless source.is_a?(Bundler::Source::Gemspec)

          router.note_own(source.gemspec.name) if PushHost.of(source.gemspec).default?
          declared(source.gemspec).each { |it| router.declare(it.named? ? it.at(origins.normalize(it.origin)) : it) }
        end

        # The dependencies that the project's own +gemspec+ declares. In a namespace, rule 2 has its plain ones.
        def declared(gemspec)
          own = LocalGem.new(gemspec).dependencies.select { |it| it.runtime? && it.name != NAME }
          PushHost.of(gemspec).default? ? own : own.select(&:named?)
        end
      end
    end
  end
end
