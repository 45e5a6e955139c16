# frozen_string_literal: true

module Namespaced
  module Gem
    # Where the requests for one source go, after mirrors. +transport+ sends them with the running tool's settings.
    Endpoint = Struct.new(:url, :credentials, :transport)
  end
end
