# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives a command its patches.
    module CommandPatch
      # These act on installed gems or on settings, whatever their arguments are.
      ALWAYS = %w[install update outdated pristine cleanup unpack sources exec].freeze

      def invoke_with_build_args(arguments, ...)
        if ALWAYS.include?(command) || arguments.any? { |argument| Gem.uri_like?(argument.b.sub(/\A-(-\w+=|\w)/, "")) }
          extend Patches["rubygems/commands/any_command"]
        end
        super(arguments, ...)
      end

      # `gem install -g` runs no done_installing hook, so a cold start there is finished by running it again.
      ruby2_keywords def terminate_interaction(*arguments)
        return super unless options[:gemdeps] && arguments.all?(0) && Installation.unresolved.any?

        Installation.unresolved.clear
        extend(Patches["rubygems/commands/install_command"]).execute
      end

      # A port is not a version.
      def get_all_gem_names_and_versions(...)
        get_all_gem_names.zip(super).map { |name, stock| Gem.uri_like?(name) ? Native.split_version(name) : stock }
      end

      def extract_gem_name_and_version(name, ...) = Gem.uri_like?(name) ? Native.split_version(name) : super(name, ...)
    end
  end
end
