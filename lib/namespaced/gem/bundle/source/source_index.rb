# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # What one gem source offers Bundler in a project with namespaced gems: the names that the map puts there, fetched
    # when they are asked for, with only those installed and cached gems that are known to be its own.
    class SourceIndex < Bundler::Index
      # Bundler's own index of the source, which has its installed and cached gems.
      attr_reader :stock

      def initialize(project, source, stock)
        super()
        @project = project
        @source = source
        @stock = stock
        @origin = project.origins.of(source)
        @by_name = {}
      end

      def local_search(query, *more)
        name = name_in(query)
        map = @project.map
        return [] unless Native.gem_name?(name) && map.admits?(name, @origin)

        BundleError.translating do
          specs = index(name).local_search(query, *more).reject { |spec| yanked?(spec) }
          specs.grep_v(Bundler::LazySpecification).each { |spec| map.show(spec) }
          map.joined?(name) ? specs.reject { |spec| map.barred_bytes?(spec) } : specs
        end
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

      def listing = @project.set.listing(@source)

      # Online, Bundler's resolver does not look among the installed gems for those of a source block. It does
      # look in vendor/cache, and in its cached index of a gem that has no release left.
      def yanked?(spec)
        return false unless spec.is_a?(Bundler::StubSpecification) && @project.watch.resolving?
        return false if @project.set.offline? || @project.origins.stock?(@origin)

        listing.specs(spec.name).any? && listing.find(spec).nil? && !File.file?(AppCache.path(spec))
      end

      def index(name)
        known = @by_name[name]
        return known if known&.any? # The source may since have been asked outright for a gem that it did not list.

        @by_name[name] = Bundler::Index.build do |index|
          listing.specs(name).each { |spec| index << spec } if listing.online?
          @project.set.copies(@source).own(stock.search(name)).each { |copy| add_copy(index, copy) }
        end
      end

      # As in Source::Rubygems#specs, a copy takes the listed release's place and date, but a default gem does not.
      def add_copy(index, copy)
        listed = index.local_search(copy).first
        return index << copy unless listed && index.respond_to?(:merge!)
        return if copy.default_gem? && !@project.watch.instructions.prefer_local?

        date(copy, listed)
        @project.set.plain?(copy) ? index.merge!([copy]) : index << copy
      end

      def date(copy, listed)
        return unless copy.respond_to?(:created_at=) && listed.created_at

        copy.created_at = listed.created_at
        copy.remote ||= listed.remote
      end
    end
  end
end
