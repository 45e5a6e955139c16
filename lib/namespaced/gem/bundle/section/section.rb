# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The generated section that applies to a bundle, as it was when the Gemfile was evaluated.
    class Section
      # The ProjectFile that holds it.
      attr_reader :file

      # The Native::Section.
      attr_reader :content

      # The name under which the section knows this bundle's lockfile.
      attr_reader :lockfile_name

      # The section of the first of +files+ that has one, or nil.
      def self.among(files, lockfile_name)
        files.each do |file|
          content = file.code.section if file.text
          return new(file, content, lockfile_name) if content
        end
        nil
      end

      # As the section's own code works it out for stock Bundler.
      def self.lockfile_name(dsl)
        File.basename((dsl.respond_to?(:lockfile_path) && dsl.lockfile_path) || Bundler.default_lockfile)
      rescue Bundler::GemfileNotFound
        "Gemfile.lock" # A tool is reading the Gemfile from outside any project.
      end

      def initialize(file, content, lockfile_name)
        @file = file
        @content = content
        @lockfile_name = lockfile_name
      end

      def list = @list ||= content.list_for(lockfile_name)
      def folder = File.dirname(file.path)
    end
  end
end
