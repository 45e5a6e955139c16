# frozen_string_literal: true

module Namespaced
  module Gem
    # Reads the part of an exported Gemfile that lists the gems which other gems name, and gathers what the core needs
    # to write it.
    module ExportSection
      class << self
        # The gems in the section of that +text+.
        def names(text) = words(text, "gem").map(&:first)

        # The private sources that its comments note, each with the namespace that stood for it or nil.
        def private_sources(text)
          words(text.to_s.gsub(/^# (?=namespaced_source )/, ""), "namespaced_source").to_h do |url, _, namespace|
            [Origin.at(url), namespace]
          end
        end

        # Those that are still in use, and the sources without a namespace that the Gemfile's URI names are at.
        def notes(project, text)
          origins = project.declarations.uris.map { |uri| uri.dependency.origin }.reject(&:namespace?)
          stated = Settings.stated.to_h { |namespace, (_, url)| [Origin.at(url), namespace] }
          still_used = private_sources(text).select { |origin, _| project.origins.in_use?(origin) }
          still_used.merge(origins.to_h { |origin| [origin, stated[origin]] }).to_a
        end

        # The section for a resolved +project+. The user did not write the lines in +text+, its present one.
        def of(project, text)
          listed = names(text)
          own = project.dependencies.reject { |dependency| listed.include?(dependency.name) }
          lines = own.map { |it| [it.name, it.groups.map(&:inspect), it.platforms.map(&:inspect)] }
          Native::ExportSection.new(lines, project.map.resolution.settled.map { |request| need(request) })
        end

        private

        def words(text, name) = Native::Gemfile.new("The section from export", text.to_s).words(name).map(&:last)

        def need(request)
          gem, origin = *request.requester
          built = gem.is_a?(IndexEntry) && !gem.uri_names?
          [gem.name, origin, built, (gem.spec.loaded_from.to_s if origin.local?), request.claim]
        end
      end
    end
  end
end
