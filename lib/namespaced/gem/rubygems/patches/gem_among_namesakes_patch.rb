# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # `require` and executables, in a gem home with namesakes. See NamesakeChoice.
    module GemAmongNamesakesPatch
      extend Patch

      patches_singleton_of "Gem"
      overrides try_activate: 1, activate_bin_path: 1
      overrides activate_and_load_bin_path: 1, since: "4.0"

      def try_activate(path, ...) = NamesakeChoice.activate_for_file(path) || super(path, ...)

      ruby2_keywords def activate_bin_path(name, command = nil, *requirements)
        NamesakeChoice.activate_for_command(name, command, requirements)
        super
      end

      # Wrappers ask whether RubyGems has it.
      if Gem.respond_to?(:activate_and_load_bin_path)
        ruby2_keywords def activate_and_load_bin_path(name, command = nil, *requirements)
          NamesakeChoice.activate_for_command(name, command, requirements)
          super
        end
      end

      apply
    end
  end
end
