# frozen_string_literal: true

module Namespaced::Gem
  module Commands
    # A project with URI names in place of its source blocks for namespaces. Nothing is written here.
    class Import
      def initialize(setup)
        @setup = setup
        @drafts = setup.drafts
        @computed = @drafts.gemfiles.flat_map do |file|
          file.code.computed_sources.map { |line| "#{file.path}:#{line}" }
        end
      end

      # Each ProjectFile with its new text. Raises if anything cannot be converted, or a locked gem would change.
      def files
        locked = @drafts.lockfile&.original
        refuse(["#{@drafts.lockfile.path} is out of date. Run `bundle install` first."]) if locked && !current?
        state_servers
        convert
        refuse(leftovers)
        @setup.files.tap { refuse(changes(locked)) if locked }
      end

      private

      def refuse(problems) = @drafts.refuse(problems, "imported")
      def namespaces = @drafts.gemfiles.flat_map { |file| file.code.namespaces }

      def current?
        stock = @drafts.gemfiles.all? { |file| file.code.uri_names.empty? }
        (stock && @drafts.definition(stock:).nothing_changed?) || @drafts.definition.nothing_changed?
      end

      # The lines that give the namespaces short names.
      def state_servers
        @setup.state(@setup.section.places, Native::Places.for_import(namespaces, Settings.stated))
        @drafts.read
      end

      def convert
        settings = Settings.current
        private_sources = @setup.section.private
        @drafts.gemfiles.each { |file| file.edit { |code| code.with_uri_names(settings, private_sources) } }
        @setup.edit_section { |section| section.with_kind(:init).with_private([]) }
      rescue Error => e
        refuse([e.message])
      end

      def leftovers
        declarations = @drafts.read.namespaced_declarations
        blocks = declarations.sources.non_global_rubygems_sources.map { |source| Bundle::SourceOrigin.of(source) }
        place = @computed.empty? ? @drafts.gemfile.path : @computed.join(" or ")
        (blocks.select(&:namespace?) - namespaces).map do |origin|
          "#{place}: it computes the source #{origin}. Write that as a plain string."
        end
      end

      def changes(locked)
        (gems(@drafts.lockfile.text) - gems(locked)).map { |gem| "#{@drafts.lockfile.path} would change at: #{gem}" }
      end

      def gems(text)
        specs = Bundler::LockfileParser.new(text).specs.reject { |spec| spec.name == NAME }
        specs.map { |spec| "#{spec.full_name} from #{spec.source.identifier}" }
      end
    end
  end
end
