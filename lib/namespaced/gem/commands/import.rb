# frozen_string_literal: true

module Namespaced
  module Gem
    # A project with URI names in place of its source blocks for namespaces. Nothing is written here.
    class Import
      def initialize(gemfile, setup)
        @drafts = Drafts.new(gemfile)
        @gemfile = gemfile
        @setup = setup
        @stated = Settings.stated
        @private = gemfile.code.private_sources
        @exported = !gemfile.code.section(:export).nil?
        @computed = @drafts.gemfiles.flat_map do |file|
          file.code.computed_sources.map { |line| "#{file.path}:#{line}" }
        end
      end

      # Each ProjectFile with its new text. Raises if anything cannot be converted, or the lockfile would change.
      def files
        before = current_lock if @drafts.lockfile&.original
        @gemfile.edit { |code| code.without_section(:export) }
        servers = self.servers
        convert(@stated.merge(servers))
        own = @setup.files(servers)
        refuse(leftovers)
        keep_lock(before) if before
        own | @drafts.files | [PluginSupply.stand_in(@gemfile).tap { |file| file.text = nil }]
      end

      private

      def refuse(problems) = @drafts.refuse(problems, "imported")

      # The lines that give the namespaces short names.
      def servers
        noted = @private.compact.to_h { |origin, namespace| [namespace, [:source, origin.url]] }
        Native::Places.for_import(namespaces, @stated, noted.merge(@setup.servers))
      end

      def namespaces = @drafts.gemfiles.flat_map { |file| file.code.namespaces }

      def convert(servers)
        Settings.stated = servers
        settings = Settings.current
        @drafts.gemfiles.each { |file| file.edit { |code| code.with_uri_names(settings, @private.keys) } }
      rescue Error => e
        refuse([e.message])
      end

      def leftovers
        declarations = @drafts.read.namespaced_declarations
        blocks = declarations.sources.non_global_rubygems_sources.map { |source| declarations.origin_of(source) }
        place = @computed.empty? ? @gemfile.path : @computed.join(" or ")
        (blocks.select(&:namespace?) - namespaces).map do |origin|
          "#{place}: it computes the source #{origin}. Write that as a plain string."
        end
      end

      def current_lock
        stock = @drafts.gemfiles.none? { |file| file.code.uri_names? }
        definition = @drafts.definition(exported: @exported, stock:)
        definition = @drafts.definition(exported: @exported) unless definition.nothing_changed?
        return definition.to_lock if definition.nothing_changed?

        refuse(["#{@drafts.lockfile.path} is out of date. Run `bundle install` first."])
      end

      # An export's section has lines in the lockfile too. They go with it, and no gem moves.
      def keep_lock(before)
        definition = @drafts.definition(exported: false)
        refuse(@drafts.faults(exported: false)) unless @exported
        resolve(definition.namespaced_watch.engage) if @exported || !definition.nothing_changed?
        after = definition.to_lock
        changes = @exported ? gems(before) - gems(after) : (before.lines - after.lines) | (after.lines - before.lines)
        refuse(changes.map { |line| "#{@drafts.lockfile.path} would change at: #{line.strip}" })
        @drafts.lockfile.rewrite(after) if @exported
      end

      def resolve(project)
        project.sources.remote!
        project.resolve_again
      end

      def gems(text)
        specs = ::Bundler::LockfileParser.new(text).specs.reject { |spec| spec.name == NAME }
        specs.map { |spec| "#{spec.full_name} from #{spec.source.identifier}" }
      end
    end
  end
end
