# frozen_string_literal: true

module Namespaced
  module Gem
    # Patches to RubyGems, each named after the class that it is prepended to, and the classes behind them.
    module RubyGems
      Gem.autoload_in(self, "rubygems/", %w[
                        ColdStart Command CommandManager DependencyInstaller Explanation GemDependencyApi GemDeps
                        Installer Invocation Package Plan PlannedSet RequestSet Resolved Shelf Solver StockResolver
                        Uninstaller
                      ])
    end
  end
end
