# frozen_string_literal: true

module Namespaced::Gem
  # A dependency with the origin that it was routed to.
  #
  # +requester+ is a Candidate, or words for the user's own declaration. +home+ is where the requester's
  # plain dependencies are looked for first. +error+ is set when the origin could not be determined.
  DependencyRequest = Struct.new(:dependency, :origin, :requester, :home, :error) do
    def name = dependency.name

    # What the resolver chooses one version of.
    def package = [origin, name]

    def declared? = requester.is_a?(String)

    # Whether the user wrote it, if need be in a gemspec.
    def own? = declared? || requester.origin.local?

    def claim = Native::Claim.new(dependency:, origin:, asker: requester.to_s, home:, declared: declared?)
  end
end
