# frozen_string_literal: true

module Namespaced
  module Gem
    # Every patch, and what it relies on in RubyGems or Bundler. Both change their private methods freely.
    module PatchList
      # Each file of patches/ and the class that it patches, or a singleton class if the name ends in a dot.
      # Below it, each method with its number of required arguments; one with a + is called but not patched.
      # Brackets hold the releases of that tool which the line is for: from the first, up to but not the second.
      TEXT = <<~LIST
        rubygems/dependency Gem::Dependency
          to_specs/0
        rubygems/specification Gem::Specification
          activate/0
        rubygems/gem_among_namesakes Gem.
          try_activate/1 activate_bin_path/1
          (4.0..) activate_and_load_bin_path/1
        rubygems/dependency_among_namesakes Gem::Dependency
          to_spec/0
        rubygems/specification_among_namesakes Gem::Specification
          activate/0
        rubygems/command_manager Gem::CommandManager
          initialize/0 process_args/1
        rubygems/command Gem::Command
          invoke_with_build_args/2 terminate_interaction/0
          (..4.0) get_all_gem_names_and_versions/0
          (4.0..) extract_gem_name_and_version/1
        rubygems/dependency_installer Gem::DependencyInstaller
          resolve_dependencies/2
        rubygems/installer_set Gem::Resolver::InstallerSet
          find_all/1
        rubygems/best_set Gem::Resolver::BestSet
          find_all/1
        rubygems/gem_parser Gem::Resolver::APISet::GemParser
          parse/1
        rubygems/planned_request_set Gem::RequestSet
          sorted_requests/0 install/1
        rubygems/request_set Gem::RequestSet
          install_from_gemdeps/1 gem/1 resolve/0
        rubygems/gem_dependency_api Gem::RequestSet::GemDependencyAPI
          load/0 gem/1 find_gemspec/2
        rubygems/lockfile Gem::RequestSet::Lockfile
          add_PATH/2
        rubygems/installer Gem::Installer
          ensure_dependency/2 write_spec/0 app_script_text/1 generate_bin_script/2
        rubygems/installer_subclass Gem::Installer
          install/0 generate_plugins/0
        rubygems/uninstaller Gem::Uninstaller
          dependencies_ok?/1 uninstall_gem/1
        rubygems/package Gem::Package
          build/0
        rubygems/spec_fetcher Gem::SpecFetcher
          search_for_dependency/1 spec_for_dependency/1 detect/0
        rubygems/stub_specification Gem::StubSpecification
          valid?/0 +data/0
        rubygems/commands/any_command Gem::Command
          handle_options/1
        rubygems/commands/names_command Gem::Command
          execute/0
        rubygems/commands/query_command Gem::Command
          execute/0
        rubygems/commands/cleanup_command Gem::Commands::CleanupCommand
          uninstall_dep/1
        rubygems/commands/exec_command Gem::Commands::ExecCommand
          (3.4.8..) execute/0 activate!/0 load!/0
        rubygems/commands/fetch_command Gem::Commands::FetchCommand
          execute/0
        rubygems/commands/install_command Gem::Commands::InstallCommand
          execute/0 install_gems/0 install_gem/2
        rubygems/commands/outdated_command Gem::Commands::OutdatedCommand
          execute/0
        rubygems/commands/pristine_command Gem::Commands::PristineCommand
          execute/0
        rubygems/commands/sources_command Gem::Commands::SourcesCommand
          execute/0
        rubygems/commands/specification_command Gem::Commands::SpecificationCommand
          execute/0
        rubygems/commands/uninstall_command Gem::Commands::UninstallCommand
          execute/0 uninstall/1
        rubygems/commands/unpack_command Gem::Commands::UnpackCommand
          get_path/1
        rubygems/commands/update_command Gem::Commands::UpdateCommand
          execute/0 alert_error/1
        bundle/dsl Bundler::Dsl
          gem/1 to_definition/2
          (2.6.7..) path/1
        bundle/dsl_override Bundler::Dsl
          (4.1..) override/1
        bundle/definition_class Bundler::Definition.
          new/0
        bundle/plugin_definition Bundler::Definition
          specs/0
        bundle/definition Bundler::Definition
          resolve/0 specs/0 specs_for/1 to_lock/0
          (..2.5.6) lock/1
          (2.5.6..) write_lock/2
          (2.6..) normalize_platforms/0
          (4.0.22..) cooldown_skipped/0
        bundle/lockfile_parser Bundler::LockfileParser.
          new/0
        bundle/source_list Bundler::SourceList
          replace_sources!/1 +cached!/0 +remote!/0
        bundle/source_path Bundler::Source::Path
          local_specs/0
        bundle/source_rubygems Bundler::Source::Rubygems
          specs/0 spec_names/0 fetchers/0 install/1 cache/1
          (4.0.22..) download/1
        bundle/rubygems_integration Bundler::RubygemsIntegration
          spec_from_gem/1
        bundle/settings Bundler::Settings
          mirror_for/1
        bundle/fetcher Bundler::Fetcher
          specs_with_retry/2 +downloader/0
        bundle/downloader Bundler::Fetcher::Downloader
          request/2
        bundle/fetcher_dependency Bundler::Fetcher::Dependency
          specs/1
        bundle/fetcher_compact_index Bundler::Fetcher::CompactIndex
          specs/0
        bundle/endpoint_specification Bundler::EndpointSpecification
          __swap__/1
        bundle/remote_specification Bundler::RemoteSpecification
          __swap__/1 dependencies/0
        bundle/stub_class Bundler::StubSpecification.
          from_stub/1
        bundle/parallel_installer Bundler::ParallelInstaller.
          call/0
        bundle/spec_set Bundler::SpecSet
          []/1
        bundle/runtime Bundler::Runtime
          cache/0
        bundle/shared_helpers Bundler::SharedHelpers.
          write_to_gemfile/2
        bundle/friendly_errors Bundler::FriendlyErrors.
          log_error/1
        bundle/shell Bundler::UI::Shell
          info/1
        bundle/cli Bundler::CLI
          invoke_command/1
        bundle/cli_common Bundler::CLI::Common.
          ensure_all_gems_in_lockfile!/1 select_spec/1
        bundle/cli_binstubs Bundler::CLI::Binstubs
          gems/0
      LIST

      @applied = {}

      class << self
        # Prepends each patch to its class, unless it is for other releases.
        def apply(*names)
          (names - @applied.keys).each do |name|
            @applied[name] = entries(name).any? && target(name)&.then { |it| Patches.apply(it, Patches[name]) }
          end
        end

        def names = sections.keys

        # "NAME/COUNT" for each method of the patch on the running release. None if it is for other releases.
        def entries(name)
          lines = sections[name].last.scan(/^ +(?:\((.*)\))?(.*)/)
          lines.select { |releases, _| releases.nil? || covers?(releases, name) }.flat_map { |_, list| list.split }
        end

        # nil if the class is gone.
        def target(name)
          load_file(class_name(name))
          found = Object.const_get(class_name(name).chomp("."))
          class_name(name).end_with?(".") ? found.singleton_class : found
        rescue NameError, LoadError
          nil
        end

        def class_name(name) = sections[name].first
        def tool(name) = name.start_with?("bundle") ? ["Bundler", ::Bundler::VERSION] : ["RubyGems", ::Gem::VERSION]

        private

        # Neither tool has an autoload for these.
        def load_file(class_name)
          return if Object.const_defined?(class_name.chomp("."))

          case class_name
          when /\AGem::Commands::(\w+)Command/ then require "rubygems/commands/#{Regexp.last_match(1).downcase}_command"
          when /\AGem::(\w+)\z/ then require "rubygems/#{Regexp.last_match(1).gsub(/\B[A-Z]/, '_\0').downcase}"
          when /\ABundler::CLI::(\w+)/
            ["cli", "cli/#{Regexp.last_match(1).downcase}"].each { |file| require "bundler/#{file}" }
          when "Bundler::CLI" then require "bundler/cli"
          when "Bundler::FriendlyErrors." then require "bundler/friendly_errors"
          when "Bundler::ParallelInstaller." then require "bundler/installer"
          end
        end

        def sections = @sections ||= TEXT.scan(/^(\S+) (\S+)\n((?: .*\n)*)/).to_h { |name, *rest| [name, rest] }

        def covers?(releases, name)
          first, beyond, own = [*releases.split("..", -1), tool(name).last].map { |text| text.split(".").map(&:to_i) }
          (own <=> first) >= 0 && (beyond.empty? || (own <=> beyond).negative?)
        end
      end
    end
  end
end
