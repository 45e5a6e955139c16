# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Reads format 1 of the section from `gem namespaced export`, whose lines run under the plugin too.
    module EarlierExport
      class << self
        # Takes its lines out of the evaluated Gemfile again. Gives the section, or nil if none of +files+ has one.
        def take_out(dsl, files)
          files = files.select { |file| file.code.earlier_section?(:export) }
          section = Section.among(files, Section.lockfile_name(dsl)) or return
          remove(dsl, [*section.list.names, *(NAME if section.list.stand_in?)])
          section
        end

        private

        def remove(dsl, names)
          listed = dsl.dependencies.select { |dependency| names.include?(dependency.name) }
          dsl.dependencies.reject! { |dependency| names.include?(dependency.name) }
          dsl.namespaced_plain.reject! { |name, _| names.include?(name) }

          unused = listed.map(&:source) - dsl.dependencies.map(&:source)
          sources = dsl.namespaced_sources
          [sources.path_sources, sources.non_global_rubygems_sources].each { |list| list.replace(list - unused) }
        end
      end
    end
  end
end
