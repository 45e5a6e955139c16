# frozen_string_literal: true

module Namespaced::Gem
  module Bundle
    # Extends Bundler's output, so that OriginNotes can add to a line and Quiet can hold one back.
    module ShellPatch
      extend Patch

      patches "Bundler::UI::Shell"
      overrides info: 1

      attr_accessor :namespaced_notes, :namespaced_quiet

      def info(message = nil, ...)
        super(message && namespaced_notes ? namespaced_notes.add_to(message) : message, ...) unless namespaced_quiet
      end
    end
  end
end
