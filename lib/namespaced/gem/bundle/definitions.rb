# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # The Bundler::Definitions of one project: the command's own, and those that are made for the rounds of a
    # resolution. The last round's then answers for the command's own.
    class Definitions
      # The one that the command holds, and the Instructions that it has been given.
      attr_reader :own, :instructions

      # nil unless the bundle has been resolved in rounds.
      attr_reader :last_round

      # The block makes a definition of what +dsl+ has read.
      def initialize(dsl, lockfile, &builder)
        @dsl = dsl
        @lockfile = lockfile
        @builder = builder
      end

      def own=(definition)
        @own = definition
        @instructions = Instructions.new(definition) { last_round }
      end

      def first = @lockfile.showing(&@builder)

      # A new one with the same sources, which reads +text+ for its lockfile. If +changed+, it will resolve.
      def another(text, changed: true)
        @dsl.namespaced_sources.namespaced_changed = changed
        @lockfile.showing(text, &@builder)
      ensure
        @dsl.namespaced_sources.namespaced_changed = nil
      end

      # Where the lockfile has each gem. Ask before Bundler resolves, which moves them.
      def locked = @locked ||= LockedGems.new(own.locked_gems)

      # The bundle's specs. Bundler resolves if it has not yet.
      def specs = own.resolve

      # What the lockfile's built gems are presumed to need. A resolution has read their releases.
      def guesses = last_round ? {} : @lockfile.guesses

      # Loading a bundle can do without the methods behind these three. Where one is gone, its answer is no.
      def updating? = ask(:unlocking?) || false
      def current? = ask(:nothing_changed?) || false
      def outdated? = ask(:nothing_changed?) == false

      def will_resolve? = (updating? || outdated?) && !Bundler.frozen_bundle?

      # Those that the command has asked for.
      def platforms = @platforms || own.platforms

      # Bundler changes its own list as it resolves.
      def remember_platforms = @platforms = own.platforms.dup

      def resolving? = @dsl.namespaced_resolving

      def while_resolving
        outer = resolving?
        @dsl.namespaced_resolving = true
        yield
      ensure
        @dsl.namespaced_resolving = outer
      end

      # The block runs the rounds, and gives the definition of the last.
      def resolve_in_rounds(&)
        @last_round = nil
        @last_round = while_resolving(&)
        remember_platforms unless @platforms
        own.platforms.replace(last_round.platforms)
      end

      private

      def ask(question) = own.respond_to?(question) ? own.public_send(question) : nil
    end
  end
end
