# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Gives a command its patches.
    module CommandPatch
      extend Patch

      patches "Gem::Command", files: %w[rubygems/command]
      overrides invoke_with_build_args: 2, terminate_interaction: 0
      overrides get_all_gem_names_and_versions: 0, before: "4.0"
      overrides extract_gem_name_and_version: 1, since: "4.0"

      # These act on installed gems or on settings, whatever their arguments are.
      ALWAYS = %w[install update outdated pristine cleanup unpack sources exec].freeze

      # These take patterns.
      QUERIES = %w[list search info dependency].freeze

      def invoke_with_build_args(arguments, ...)
        arguments = arguments.map { |argument| GemName.unanchored(argument) } if QUERIES.include?(command)
        if ALWAYS.include?(command) || arguments.any? do |argument|
             GemName.uri_like?(argument.b.sub(/\A-(-\w+=|\w)/, ""))
           end
          require_relative "commands/any_command_patch"
          extend AnyCommandPatch
        end
        super(arguments, ...)
      end

      # `gem install -g` runs no done_installing hook, so a cold start there is finished by running it again.
      ruby2_keywords def terminate_interaction(*arguments)
        return super unless options[:gemdeps] && arguments.all?(0) && Installation.unresolved.any?

        Installation.unresolved.clear
        require_relative "commands/install_command_patch"
        extend(InstallCommandPatch).execute
      end

      # A port is not a version.
      def get_all_gem_names_and_versions(...)
        get_all_gem_names.zip(super).map { |name, stock| GemName.uri_like?(name) ? Native.split_version(name) : stock }
      end

      def extract_gem_name_and_version(name,
                                       ...) = GemName.uri_like?(name) ? Native.split_version(name) : super(name, ...)

      apply
    end
  end
end
