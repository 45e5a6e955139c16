# frozen_string_literal: true

module Namespaced
  module Gem
    # What one `gem` command has said about origins, shared by the resolutions that it runs.
    class Invocation
      ASKER = "the command line"

      class << self
        attr_accessor :current
      end

      # The gems named on the command line, as [plain name or URI name, requirement].
      attr_accessor :arguments

      # Plain names that stand for a namespaced gem in this command, with its source.
      attr_reader :origins

      # The dependencies of what this command has already installed.
      attr_reader :claims

      def initialize
        @arguments = []
        @origins = {}
        @claims = []
        @stock_requests = []
      end

      def session = @session ||= Session.new(GemAdapter.new)
      def namespaced? = !@session.nil? || arguments.any? { |name, _| Gem.uri_like?(name) }
      def shelf(options) = GemSet.new(session, ::Gem.sources.to_a.map { |url| session.add_source(url) }, options)

      # Stock RubyGems resolved these, all by plain name.
      def note_stock(requests) = @stock_requests.concat(requests)

      # Ties each name whose highest installed version came from a namespace to that namespace.
      def follow_installed
        highest = InstalledGem.all.group_by(&:name).values.map { |gems| gems.max_by(&:version) }
        highest.select(&:origin).each { |gem| origins[gem.name] ||= source_of(gem) }
      end

      # An installed gem's server was accepted when it was installed, unless a list now says otherwise.
      def source_of(installed)
        return session.name(installed.origin) unless Settings.current.allow?

        session.trust.ask(installed.origin, "The installed gem #{installed.full_name}")
      end

      def declare_in(resolution)
        origins.each { |name, source| resolution.ledger.declare(name, source) }
        arguments.each { |name, version| resolution.declare(Dependency.parse(name, version), ASKER) }
        resolution.claims.concat(claims, @stock_requests.map { |request| stock_claim(request) })
      end

      private

      def stock_claim(request)
        Resolution::Edge.new(Dependency.parse(request.name), nil, request.parent&.full_name || ASKER, :plain)
      end
    end
  end
end
