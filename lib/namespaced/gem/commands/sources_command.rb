# frozen_string_literal: true

module Namespaced
  module Gem
    # `gem namespaced sources`: this project's resolution as source blocks that stock Bundler reads.
    class SourcesCommand
      def run
        output = ::Gem::DefaultUserInteraction.ui
        require "bundler"
        Seams.watch_bundler
        begin
          text = blocks(::Bundler.ui.silence { resolved_definition })
        rescue ::Bundler::BundlerError => e
          raise Error, e.message, cause: nil
        ensure
          ::Gem::DefaultUserInteraction.ui = output
        end
        output.say text.empty? ? "# This project has no namespaced gems." : text
      end

      private

      def resolved_definition
        gemdeps = ::Gem::GEM_DEP_FILES.find { |name| File.file?(name) }
        ENV["BUNDLE_GEMFILE"] ||= File.expand_path(gemdeps) if gemdeps && !File.file?("Gemfile")
        ::Bundler.definition.tap do |definition|
          definition.resolve_remotely! unless definition.nothing_changed? && definition.locked_gems
        end
      end

      def blocks(definition)
        global = definition.send(:sources).global_rubygems_source
        specs = definition.resolve.select do |spec|
          spec.source.is_a?(::Bundler::Source::Rubygems) && spec.source != global
        end
        specs.group_by { |spec| Native.source_url(spec.source.remotes.first.to_s) }.sort.map do |url, members|
          lines = members.map(&:name).uniq.sort.map { |name| "  gem #{arguments(definition, name).join(", ")}\n" }
          "source #{url.dump} do\n#{lines.join}end\n"
        end.join("\n")
      end

      # A gem that only others need is not required by Bundler.require, and must not become so.
      def arguments(definition, name)
        dependency = definition.dependencies.find { |candidate| candidate.name == name }
        return [name.dump, "require: false"] unless dependency

        requirements = dependency.requirement.none? ? [] : dependency.requirement.as_list
        options = { group: (dependency.groups unless dependency.groups == [:default]),
                    platforms: (dependency.platforms if dependency.platforms.any?),
                    require: dependency.autorequire&.then { |files| files.any? && files } }
        [name, *requirements].map(&:dump) + options.compact.map { |key, value| "#{key}: #{value.inspect}" }
      end
    end
  end
end
