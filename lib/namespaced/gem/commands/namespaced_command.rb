# frozen_string_literal: true

require "rubygems/command"

module Gem
  module Commands
    # `gem namespaced`. RubyGems finds a command's class by its name in this module.
    class NamespacedCommand < Gem::Command
      SUBCOMMANDS = {
        "init" => "make Bundler install and load the plugin for this project",
        "export" => "make this project work with stock Bundler",
        "verify" => "audit this project's lockfile",
        "list" => "list installed gems that came from a namespace",
        "why NAME" => "show the installed gems that brought NAME in",
        "sources" => "print source blocks equal to this project's resolution",
        "doctor" => "check the set-up and the namespaces in use",
        "enable" => "write the boot hook that loads the plugin under Bundler",
        "disable" => "remove the boot hook"
      }.freeze

      OPTIONS = {
        server: ["--server URL", "With init: the server for the project's short names"],
        namespace: ["--namespace NAME", "With init --server: for this namespace alone"],
        source: ["--source URL", "With init: where Bundler gets the plugin"],
        check: ["--check", "With export: change nothing; exit 1 if out of date"],
        local: ["--local", "With verify: use no network"],
        json: ["--json", "With list: print JSON, with purls and checksums"]
      }.freeze

      def initialize
        super("namespaced", "Inspect namespaced gems and set up Bundler for them")
        OPTIONS.each { |key, definition| add_option(*definition) { |value, options| options[key] = value } }
      end

      def arguments = SUBCOMMANDS.map { |name, summary| "#{name.ljust(10)}  #{summary}" }.join("\n")
      def usage = "#{program_name} SUBCOMMAND"

      def description
        <<~TEXT
          A namespaced gem is named by where it lives, in a gemspec, a Gemfile or on
          the command line:

            gem install @acme/util
            gem install https://gems.example.com/@acme/util
            gem install pkg:gem/@acme/util

          Bundler does not load RubyGems plugins in time. It needs the Gemfile lines
          that `gem namespaced init` writes, or the boot hook from `enable`.
        TEXT
      end

      def execute
        Namespaced::Gem::Settings.arguments = ARGV
        commands = Namespaced::Gem
        case options[:args]
        in [] then show_help
        in ["init"] then commands::InitCommand.new.run(**options.slice(:server, :namespace, :source))
        in ["export"] then options[:check] ? commands::ExportCommand.new.check : commands::ExportCommand.new.run
        in ["list"] then commands::ListCommand.new.run(json: options[:json])
        in ["why", name] then commands::WhyCommand.new.run(name)
        in ["verify"] then terminate_interaction(1) unless commands::VerifyCommand.new.run(**options.slice(:json, :local))
        in ["sources"] then commands::SourcesCommand.new.run
        in ["doctor"] then terminate_interaction(1) unless commands::DoctorCommand.new.healthy?
        in ["enable"] then commands::EnableCommand.new.enable
        in ["disable"] then commands::EnableCommand.new.disable
        else raise Namespaced::Gem::Error, "Usage: #{program_name} #{SUBCOMMANDS.keys.join(" | ")}"
        end
      end
    end
  end
end
