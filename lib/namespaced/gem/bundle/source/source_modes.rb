# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Whether a gem source may use the network, its caches and the installed gems. Bundler sets that for the sources
    # of the Gemfile, and those that URI names add follow the default source.
    class SourceModes
      # Bundler has had a public way to ask since 2.6, and earlier releases will not change.
      def self.online?(source)
        source.respond_to?(:local_only?) ? !source.local_only? : source.instance_variable_get(:@allow_remote)
      end

      def initialize(sources, command, definitions)
        @sources = sources
        @command = command
        @definitions = definitions
      end

      def online? = SourceModes.online?(@sources.global_rubygems_source)

      # Under --prefer-local it gets no installed gems, since Bundler prefers none for a source block.
      def follow_default(source)
        source.remote! if online?
        source.cached! if @command.installing?
        source.local! unless online? && @definitions.instructions.prefer_local?
      end
    end
  end
end
