# frozen_string_literal: true

# Preloaded where RubyGems has no cooldown. It has the calls that RubyGems 4.1's commands make for one, and holds
# nothing back itself.
require "rubygems/commands/install_command"
require "rubygems/commands/outdated_command"

module CooldownStandIn
  Period = Struct.new(:days) do
    def self.from_options(options) = new(options[:cooldown] || Gem.configuration.send(:hash)[:cooldown])
  end

  module Option
    def initialize
      super
      add_option("--cooldown DAYS", Integer, "Hold back new releases") { |days, options| options[:cooldown] = days }
    end
  end

  module Summary
    def cooldown_skipped = []

    def initialize(...)
      at_exit do
        cooldown_skipped.each { puts format("skipped %<name>s %<version>s, %<available_in_days>d, %<resolved>s", _1) }
      end
      super
    end
  end

  module Outdated
    def execute
      Gem::Specification.latest_specs.select { |spec| spec.base_dir == Gem.dir }.each do |spec|
        dependency = Gem::Dependency.new(spec.name, "> #{spec.version}")
        found, = Gem::SpecFetcher.fetcher.search_for_dependency(dependency, type: :released)
        found.each { |tuple, source| say "#{tuple.version} (cooldown" if source.created_at_for_tuple(tuple) }
      end
    end
  end

  Gem.const_set(:Cooldown, Period)
  [Gem::Commands::InstallCommand, Gem::Commands::OutdatedCommand].each { |command| command.prepend(Option) }
  Gem::DependencyInstaller.prepend(Summary)
  Gem::Commands::OutdatedCommand.prepend(Outdated)
end
