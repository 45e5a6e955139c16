# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The files that one Gemfile has been read from, and the generated section among them.
    class GemfileFiles
      attr_reader :paths

      # The ProjectFiles that a command is about to write, which stand in for those on the disk.
      attr_writer :drafts

      def initialize(dsl, paths)
        @dsl = dsl
        @paths = paths
        @drafts = []
        @entered = []
      end

      # A ProjectFile for each.
      def all = paths.uniq.map { |path| file_at(path) }.select(&:text)

      # A section has run in one of the files at +candidates+.
      def enter_section(candidates)
        @entered << [candidates.compact.map { |path| File.expand_path(path) }, Section.lockfile_name(@dsl)]
      end

      def several_sections? = @entered.size > 1

      # The Section, or nil. Of several, the first serves the whole bundle. Under a bare `eval`, only the folder
      # tells which file it is in.
      def read_section
        candidates, lockfile_name = @entered.first
        return earlier_export unless candidates

        beside = paths.map { |path| File.expand_path("../Gemfile", path) }
        Section.among((candidates | beside).lazy.map { |path| file_at(path) }, lockfile_name)
      end

      private

      def earlier_export = (EarlierExport.take_out(@dsl, all) if Evidence.earlier_export?)
      def file_at(path) = @drafts.find { |file| File.identical?(file.path, path) } || ProjectFile.new(path)
    end
  end
end
