# frozen_string_literal: true

module Namespaced
  module Gem
    # Gives a command its own patches once its arguments are known. It extends the command object itself,
    # because `gem exec` replaces this method without calling it.
    module AnyCommandPatch
      # A later patch runs around an earlier one.
      PATCHES = {
        "install" => %w[install], "outdated" => %w[outdated], "update" => %w[outdated names update],
        "pristine" => %w[pristine names], "cleanup" => %w[cleanup names], "unpack" => %w[unpack names],
        "sources" => %w[sources], "uninstall" => %w[uninstall], "exec" => %w[exec],
        "specification" => %w[names specification], **%w[list search info dependency].to_h { [_1, %w[query]] },
        "fetch" => %w[names fetch], **%w[contents open check rdoc rebuild].to_h { [_1, %w[names]] }
      }.freeze

      def handle_options(...)
        super
        named = [*options[:args], options[:gem_name]].any? { |name| Gem.uri_like?(name) }
        namespaced_refuse if named && %w[yank owner].include?(command)
        return unless PATCHES.key?(command) && (named || CommandPatch::ALWAYS.include?(command))

        Settings.arguments = ARGV
        Invocation.current = @namespaced_invocation = Invocation.new(options[:cooldown])
        PATCHES[command].each { |name| extend Patches["rubygems/commands/#{name}_command"] }
      end

      private

      # RubyGems would ask the default host. Its key must not go to another one that the user has not typed.
      def namespaced_refuse
        gem = Dependency.parse(options[:args].find { |name| Gem.uri_like?(name) })
        raise Error, "`gem #{command}` takes a plain name and a host. Nothing was sent. With your other options, " \
                     "run: gem #{command} #{gem.name} --host #{gem.origin}"
      end
    end
  end
end
