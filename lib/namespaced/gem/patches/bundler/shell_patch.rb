# frozen_string_literal: true

module Namespaced
  module Gem
    # Extends Bundler's output. See OriginNotes.
    module ShellPatch
      attr_accessor :namespaced_notes

      def info(message = nil, ...) = super(message && namespaced_notes.add_to(message), ...)
    end
  end
end
