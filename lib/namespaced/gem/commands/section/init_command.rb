# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # `gem namespaced init`.
    class InitCommand < SectionCommand
      def initialize
        super("init", "Write the Gemfile section with which Bundler needs no plugin", OPTIONS)
      end

      def run
        update(unchanged: "The section is up to date.") do |setup|
          add_table(setup) if setup.section.kind == :export && setup.drafts.read.namespaced_declarations.uris.any?
          setup.files.tap { |files| advise(setup) if files.any?(&:changed?) && !options[:check] }
        end
      end

      private

      def examples
        ["", "--server https://gem.coop", "--namespace @corp --at https://gems.example.com/private", "--check"]
      end

      # An exported project has got URI names again. Its private gems keep their rules.
      def add_table(setup)
        setup.edit_section do |section|
          stated = section.places.values.filter_map { |kind, url| Origin.at(url) if kind == :source }
          section.with_kind(:init).with_private(section.private | stated)
        end
      end

      def advise(setup)
        server = Settings.current.server
        return if Settings.stated.key?(nil) || server == Native::DEFAULT_SERVER

        short_names = setup.section.names.map { |name| Dependency.parse(name) }.select(&:short?)
        return if short_names.none? { |dependency| dependency.origin.server_url == server }

        setup.warnings << "Only this machine knows its default server. To make it the project's, " \
                          "add --server #{server}."
      end
    end
  end
end
