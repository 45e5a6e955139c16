# frozen_string_literal: true

module Namespaced::Gem
  module RubyGems
    # Decides who resolves an install: RubyGems, for as long as everything is plain, or else an InstallPlan. Each
    # method's block is RubyGems' own resolution.
    class Handover
      def initialize(invocation, options)
        @invocation = invocation
        @options = options
      end

      # The request set for one argument of Gem::DependencyInstaller. A ColdStart passes an installed gem as +target+.
      def for_target(target, version, &)
        sweep
        @invocation.follow_installed if defined?(Gem::Commands::UpdateCommand) # Whichever source it has asked.
        path = InstallArguments.file(target, @options)
        namespaced = path ? @invocation.add_file(path) : namespaced_target?(target)
        stock = attempt_as_stock(&) unless namespaced
        return stock.tap { @invocation.note_stock(stock) } if stock

        PlannedInstall.new(plan_for(target, version, path)).fill(Gem::RequestSet.new)
      end

      # The requests for a DependenciesFile.
      def for_file(file, request_set, &)
        sweep
        stock = attempt_as_stock(&) unless file.uri_names?
        return stock if stock

        install = PlannedInstall.new(file.plan(@invocation), file.local_gems)
        install.fill(request_set)
        install.requests
      end

      private

      def sweep = PendingPackages.sweep(@options[:install_dir] || Gem.dir)
      def attempt_as_stock(&) = StockAttempt.run(@invocation, @options[:install_dir], &)

      def namespaced_target?(target)
        name = target.respond_to?(:name) ? target.name : target
        target.is_a?(LocalGem) || (GemName.uri_like?(name) && !File.file?(name)) || @invocation.concerns?(name)
      end

      def plan_for(target, version, path)
        plan = InstallPlan.new(@invocation, @options)
        return plan.tap { plan.add_file(path) } if path

        case target
        when LocalGem then plan.add_gem(target)
        when String then plan.add(Dependency.parse(target, version))
        else plan.add(Dependency.from(target))
        end
        plan
      end
    end
  end
end
