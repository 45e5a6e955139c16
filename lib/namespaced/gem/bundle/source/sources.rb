# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The Source for each of Bundler's gem sources, made when it is first asked for.
    class Sources
      # The block makes one.
      def initialize(source_list, &build)
        @source_list = source_list
        @build = build
        @all = {}.compare_by_identity
        @workers = Workers.new(Settings.current.connections)
      end

      def of(source) = @all[source] ||= @build.call(source)

      # That of the definition, for a +source+ that may be the lockfile's.
      def listed(source) = of(@source_list.listed(source))

      # The RemoteSpecs to ask for the gem +name+ of +origin+.
      def remote_at(origin, name) = of(@source_list.source_for(origin, name)).remote

      # The name goes out with that origin's next fetch.
      def request(origin, name)
        remote_at(origin, name).request(name) unless origin.local?
      end

      # Asks side by side for these +packages+, each an origin and the name of a gem that should be there.
      def fetch_ahead(packages)
        packages.each { |origin, name| remote_at(origin, name).fetch_ahead(name, @workers) if origin.url }
      end

      # The same for these +origins+' lists of names.
      def open(origins) = origins.uniq.each { |origin| remote_at(origin, nil).fetch_ahead(nil, @workers) }

      def lists?(origin, name) = remote_at(origin, name).specs(name).any?
    end
  end
end
