# frozen_string_literal: true

require "bundler/cli/common"
require "bundler/cli/binstubs"
require "bundler/cli/outdated"

module Namespaced
  module Gem
    # Lets `bundle` commands that take a gem's name take its URI name.
    module CliCommonPatch
      # Bundler::CLI::Common: update, lock --update, pristine, info, show and open.
      module Common
        def ensure_all_gems_in_lockfile!(names, *rest) = super(names.map! { |name| CliCommonPatch.plain_name(name) }, *rest)
        def select_spec(name, *rest) = super(CliCommonPatch.plain_name(name), *rest)
      end

      # Bundler::CLI::Binstubs and Outdated.
      module Gems
        def gems = super.map { |name| CliCommonPatch.plain_name(name) }
      end

      class << self
        def patch
          ::Bundler::CLI::Common.singleton_class.prepend(Common)
          [::Bundler::CLI::Binstubs, ::Bundler::CLI::Outdated].each { |command| command.prepend(Gems) }
        end

        def plain_name(name)
          return name unless Gem.uri_like?(name)

          need = Bundle.translating_errors { Dependency.parse(name) }
          source = ::Bundler.locked_gems&.specs&.find { |spec| spec.name == need.name }&.source
          return need.name if ProjectSources.meets?(source, need)

          raise ::Bundler::GemNotFound,
                "Could not find gem '#{need.label}': the #{need.name} in this bundle is another gem."
        end
      end
    end
  end
end
