# frozen_string_literal: true

# `gem install --no-install-plugin`, and a `gem fetch` that finds a gem by another way than Gem::SpecFetcher.
require "rubygems/commands/fetch_command"
require "rubygems/installer"
require "rubygems/remote_fetcher"

module ImitatedRubyGems
  module NoPlugin
    def install
      define_singleton_method(:generate_plugins) { nil }
      super
    end
  end

  module Fetch
    def execute
      name = "#{options[:args].first}-9.0.0.gem"
      File.binwrite(name, Gem::RemoteFetcher.fetcher.fetch_path(Gem.sources.first.uri + "gems/#{name}"))
    end
  end

  Gem::Installer.prepend(NoPlugin)
  Gem::Commands::FetchCommand.prepend(Fetch)
end
