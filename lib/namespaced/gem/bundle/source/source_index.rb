# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What one gem source offers Bundler in a managed project: the names that the map puts there, fetched when they are
    # asked for, with only those installed and cached gems that are known to be its own.
    class SourceIndex < Bundler::Index
      # Bundler's own index of the source, which has its installed and cached gems.
      attr_reader :stock

      def initialize(stock, source, map:, view:, source_list:, definitions:)
        super()
        @stock = stock
        @source = source
        @remote = source.remote
        @map = map
        @view = view
        @source_list = source_list
        @definitions = definitions
        @by_name = {}
      end

      # Bundler calls this, so it translates errors as a patch does.
      def local_search(query, *more)
        name = name_in(query)
        return [] unless Native.gem_name?(name) && @map.admits?(name, @source.origin)

        BundleError.translating { offer(name, index(name).local_search(query, *more)) }
      end

      # Whatever the map says.
      def named(name) = index(name).local_search(name)

      private

      def name_in(query)
        case query
        when String then query
        when Array then query.first
        else query.name
        end
      end

      def offer(name, specs)
        specs = specs.reject { |spec| yanked?(spec) }
        specs.grep_v(Bundler::LazySpecification).each { |spec| @view.show(spec) }
        @map.joined?(name) ? specs.reject { |spec| @view.barred_bytes?(spec) } : specs
      end

      # Online, Bundler's resolver does not look among the installed gems for those of a source block. It does
      # look in vendor/cache, and in its cached index of a gem that has no release left.
      def yanked?(spec)
        return false unless spec.is_a?(Bundler::StubSpecification) && @definitions.resolving?
        return false if @source_list.offline? || @source_list.stock?(@source.origin)

        @remote.specs(spec.name).any? && @remote.find(spec).nil? && !File.file?(AppCache.path(spec))
      end

      def index(name)
        known = @by_name[name]
        return known if known&.any? # The source may since have been asked outright for a gem that it did not list.

        @by_name[name] = Bundler::Index.build do |index|
          @remote.specs(name).each { |spec| index << spec } if @remote.online?
          @source.copies.own(stock.search(name)).each { |copy| add_copy(index, copy) }
        end
      end

      # As in Source::Rubygems#specs, a copy takes the listed release's place and date, but a default gem does not.
      def add_copy(index, copy)
        listed = index.local_search(copy).first
        return index << copy unless listed && index.respond_to?(:merge!)
        return if copy.default_gem? && !@definitions.instructions.prefer_local?

        take_date(copy, listed)
        @view.untouched?(copy) ? index.merge!([copy]) : index << copy
      end

      def take_date(copy, listed)
        return unless copy.respond_to?(:created_at=) && listed.created_at

        copy.created_at = listed.created_at
        copy.remote ||= listed.remote
      end
    end
  end
end
