# frozen_string_literal: true

module Namespaced
  module Gem
    # The URI names of one Gemfile. They get their sources once it has been read to the end, so that
    # they share a source with a hand-written block for the same namespace, wherever that stands.
    class Declarations
      ASKER = "your Gemfile"
      Uri = Struct.new(:written, :name, :source)

      # The declarations that were applied to a Bundler::SourceList.
      def self.of(source_list) = source_list.instance_variable_get(:@namespaced) || new

      attr_reader :uris

      def initialize
        @uris = []
        @plain = {}
      end

      def plain(name, source) = @plain.store(name, source)

      # Returns the plain name. An error waits for #apply, because Bundler would print the Gemfile's
      # line with it, and that line may hold a password.
      def uri(written, source_option)
        need = Dependency.parse(written)
        if source_option && !Native.same_source?(source_option.to_s, need.source)
          raise Error,
                "#{need.label} says where it lives, so it cannot have another :source. Remove that option."
        end

        @uris << Uri.new(written, need.name, need.source)
        need.name
      rescue Error => e
        @error ||= e
        nil
      end

      def apply(dependencies, sources)
        raise @error if @error

        sources.instance_variable_set(:@namespaced, self)
        by_name = dependencies.group_by(&:name) unless uris.empty?
        uris.group_by(&:name).each { |name, same| assign(same, by_name.fetch(name, []), sources) }
      end

      private

      def assign(same, dependencies, sources)
        if dependencies.empty? || dependencies.any? { |dependency| dependency.source.is_a?(::Bundler::Source::Path) }
          return
        end

        refuse_two_origins(same, sources) if same.size > 1 || @plain.key?(same.first.name)
        source = source_for(same.first.source, sources)
        dependencies.each { |dependency| dependency.source = source }
      end

      def source_for(url, sources)
        @sources ||= sources.rubygems_sources.reject(&:multiple_remotes?).to_h { |source| [identity(source), source] }
        @sources[Native.source_identity(url)] ||= sources.add_rubygems_source("remotes" => url)
      end

      def identity(source)
        Native.source_identity((source.respond_to?(:remotes) ? source.remotes.first : source).to_s)
      end

      def refuse_two_origins(same, sources)
        name = same.first.name
        origins = same.map(&:source)
        if @plain.key?(name)
          written = identity(@plain[name] || sources.global_rubygems_source)
          origins << (written if @plain[name] || Gem.namespace_url?(written))
        end
        conflict = Native::Ledger.new(true).conflicts(origins.map { |origin| [name, origin, ASKER, :declared] }).first
        raise Conflict, conflict.last if conflict
      end
    end
  end
end
