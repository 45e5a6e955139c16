# frozen_string_literal: true

require_relative "cleanup_command_patch"
require_relative "exec_command_patch"
require_relative "fetch_command_patch"
require_relative "install_command_patch"
require_relative "names_command_patch"
require_relative "outdated_command_patch"
require_relative "pristine_command_patch"
require_relative "query_command_patch"
require_relative "sources_command_patch"
require_relative "specification_command_patch"
require_relative "uninstall_command_patch"
require_relative "unpack_command_patch"
require_relative "update_command_patch"

module Namespaced::Gem
  module RubyGems
    # Gives a command its own patches once its arguments are known. It extends the command object itself,
    # because `gem exec` replaces this method without calling it.
    module AnyCommandPatch
      extend Patch

      patches "Gem::Command", files: %w[rubygems/command]
      overrides handle_options: 1

      # A later patch runs around an earlier one.
      PATCHES = {
        "check" => [NamesCommandPatch],
        "cleanup" => [CleanupCommandPatch, NamesCommandPatch],
        "contents" => [NamesCommandPatch],
        "dependency" => [QueryCommandPatch],
        "exec" => [ExecCommandPatch],
        "fetch" => [NamesCommandPatch, FetchCommandPatch],
        "info" => [QueryCommandPatch],
        "install" => [InstallCommandPatch],
        "list" => [QueryCommandPatch],
        "open" => [NamesCommandPatch],
        "outdated" => [OutdatedCommandPatch],
        "pristine" => [PristineCommandPatch, NamesCommandPatch],
        "rdoc" => [NamesCommandPatch],
        "rebuild" => [NamesCommandPatch],
        "search" => [QueryCommandPatch],
        "sources" => [SourcesCommandPatch],
        "specification" => [NamesCommandPatch, SpecificationCommandPatch],
        "uninstall" => [UninstallCommandPatch],
        "unpack" => [UnpackCommandPatch, NamesCommandPatch],
        "update" => [OutdatedCommandPatch, NamesCommandPatch, UpdateCommandPatch]
      }.freeze

      def handle_options(...)
        super
        named = [*options[:args], options[:gem_name]].any? { |name| GemName.uri_like?(name) }
        namespaced_refuse if named && %w[yank owner].include?(command)
        return unless PATCHES.key?(command) && (named || CommandPatch::ALWAYS.include?(command))

        Settings.arguments = ARGV
        Invocation.current = @namespaced_invocation = Invocation.new(options[:cooldown])
        PATCHES[command].each { |patch| extend patch }
      end

      private

      # RubyGems would ask the default host. Its key must not go to another one that the user has not typed.
      def namespaced_refuse
        gem = Dependency.parse(options[:args].find { |name| GemName.uri_like?(name) })
        raise Error, "`gem #{command}` takes a plain name and a host. Nothing was sent. With your other options, " \
                     "run: gem #{command} #{gem.name} --host #{gem.origin}"
      end
    end
  end
end
