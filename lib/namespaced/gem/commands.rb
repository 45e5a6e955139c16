# frozen_string_literal: true

module Namespaced::Gem
  # The subcommands of `gem namespaced`. They are the only code that uses both Bundle and RubyGems.
  module Commands
    autoload :DisableCommand, "#{ROOT}/commands/disable_command"
    autoload :EmbeddedBundler, "#{ROOT}/commands/embedded_bundler"
    autoload :EnableCommand, "#{ROOT}/commands/enable_command"
    autoload :ListCommand, "#{ROOT}/commands/list_command"
    autoload :SourcesCommand, "#{ROOT}/commands/sources_command"
    autoload :Subcommand, "#{ROOT}/commands/subcommand"
    autoload :Terminal, "#{ROOT}/commands/terminal"
    autoload :VerifyCommand, "#{ROOT}/commands/verify_command"
    autoload :WhyCommand, "#{ROOT}/commands/why_command"

    autoload :DoctorCommand, "#{ROOT}/commands/doctor/doctor_command"
    autoload :NamespaceChecks, "#{ROOT}/commands/doctor/namespace_checks"

    autoload :BundleGraph, "#{ROOT}/commands/graph/bundle_graph"
    autoload :Dependents, "#{ROOT}/commands/graph/dependents"
    autoload :GraphCommand, "#{ROOT}/commands/graph/graph_command"
    autoload :InstalledGraph, "#{ROOT}/commands/graph/installed_graph"

    autoload :Drafts, "#{ROOT}/commands/section/drafts"
    autoload :EarlierFiles, "#{ROOT}/commands/section/earlier_files"
    autoload :Export, "#{ROOT}/commands/section/export"
    autoload :ExportCommand, "#{ROOT}/commands/section/export_command"
    autoload :Import, "#{ROOT}/commands/section/import"
    autoload :ImportCommand, "#{ROOT}/commands/section/import_command"
    autoload :InitCommand, "#{ROOT}/commands/section/init_command"
    autoload :SectionCommand, "#{ROOT}/commands/section/section_command"
    autoload :Setup, "#{ROOT}/commands/section/setup"
  end
end
