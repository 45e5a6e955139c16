# frozen_string_literal: true

require_relative "patches/plugin_definition_patch"

module Namespaced::Gem
  module Bundle
    # The `plugin` lines of a Gemfile. Bundler resolves those apart from the bundle and runs them at once, so nothing
    # that has to do with namespaces may be among them.
    module Plugins
      class << self
        # The block makes the definition of the plugins in +dsl+.
        def define(dsl)
          dsl.dependencies.each { |dependency| refuse_name(dependency.name) }
          dsl.namespaced_declarations.uris.each { |uri| refuse_name(uri.written) } if dsl.dependencies.any?
          yield.extend(PluginDefinitionPatch)
        end

        def check(specs)
          specs.each do |spec|
            next unless spec.source.is_a?(Bundler::Source::Rubygems)

            needed = spec.dependencies.find { |it| it.runtime? && GemName.needs_plugin?(it.name) }
            refuse("#{spec.full_name} needs namespaced gems", "Add it with `gem` instead of `plugin`.") if needed
            refuse_namesake(spec) if spec.is_a?(Bundler::StubSpecification)
          end
        end

        def refuse_name(name)
          return unless GemName.uri_like?(name)

          dependency = Dependency.parse(name)
          refuse("it is named #{dependency.label}",
                 "Write: plugin #{dependency.name.dump}, source: #{dependency.source.dump}")
        end

        private

        def refuse_namesake(spec)
          gem = InstalledGem.new(spec.stub)
          return if !gem.recorded? || gem.from?(Origin::DEFAULT, spec.source.remotes.map { |it| Origin.at(it.to_s) })

          refuse("the installed #{gem.label} #{gem.version} would stand in for #{gem.name}",
                 "Give this project its own gems: bundle config set --local path vendor/bundle")
        end

        def refuse(cause, fix)
          raise Error, "#{NAME} refuses a Bundler plugin: #{cause}. #{fix}"
        end
      end
    end
  end
end
