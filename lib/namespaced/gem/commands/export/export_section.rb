# frozen_string_literal: true

module Namespaced
  module Gem
    # Gathers what the core needs to write the part of an exported Gemfile that lists the gems which other gems name.
    module ExportSection
      class << self
        # The private sources that +code+ notes and still uses, and those that its URI names are at.
        def notes(project, code)
          origins = project.declarations.uris.map { |uri| uri.dependency.origin }.reject(&:namespace?)
          stated = Settings.stated.to_h { |namespace, (_, url)| [Origin.at(url), namespace] }
          still_used = code.private_sources.select { |origin, _| project.origins.in_use?(origin) }
          still_used.merge(origins.to_h { |origin| [origin, stated[origin]] }).to_a
        end

        # The section for a resolved +project+. The user did not write the lines in the one that +code+ has.
        def of(project, code)
          listed = code.exported_names
          own = project.dependencies.reject { |dependency| listed.include?(dependency.name) }
          lines = own.map { |it| [it.name, it.groups.map(&:inspect), it.platforms.map(&:inspect)] }
          Native::ExportSection.new(lines, project.map.resolution.settled.map { |request| need(request) })
        end

        private

        def need(request)
          gem, origin = *request.requester
          built = gem.is_a?(IndexEntry) && !gem.uri_names?
          [gem.name, origin, built, (gem.spec.loaded_from.to_s if origin.local?), request.claim]
        end
      end
    end
  end
end
